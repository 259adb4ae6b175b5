import type { Messages } from "../../../text/define.ts";

export default {
  "code-required": ["Enter the code from your authenticator app.", "認証アプリの確認コードを入力してください。"],
  "wrong-code": [
    "The code is wrong or has been used. Wait for the next one and try again.",
    "確認コードが違うか、すでに使われています。次のコードが表示されてからお試しください。",
  ],
  "fault.wrong-code": ["is wrong or has been used", "確認コードが違うか、すでに使われています"],
  "two-step-required": ["Set up two-step sign-in to continue.", "続けるには2段階認証を設定してください。"],
  "two-step-on": ["Two-step sign-in is already on.", "2段階認証はすでに有効です。"],
  "two-step-off": ["Two-step sign-in has not been set up.", "2段階認証は設定されていません。"],
} satisfies Messages;
