import { defineText } from "../../../text/define.ts";

export const t = defineText({
  forgot: ["Forgot your password?", "パスワードをお忘れの方"],
  forgotHint: [
    "Give the address that you sign in with, and we will mail you a link to choose a new one.",
    "サインインに使うメールアドレスを入力してください。再設定用のリンクをお送りします。",
  ],
  askForLink: ["Mail me a link", "リンクを送信"],
  asked: [
    "If an account has this address, a link will be mailed to it. It works for one hour.",
    "このアドレスのアカウントがある場合は、リンクをお送りします。有効期限は1時間です。",
  ],
  noMail: [
    "This server does not send mail. Ask your administrator for a reset link.",
    "このサーバーではメールを送信できません。管理者に再設定用のリンクをご依頼ください。",
  ],
  backToSignIn: ["Back to sign-in", "サインインに戻る"],
  mailInvitation: ["Mail an invitation", "招待メールを送信"],
  mailReset: ["Mail a reset link", "再設定用のリンクをメールで送信"],
  mailTo: [
    "A one-time link for {{email}}. It replaces any earlier one.",
    "{{email}} 宛ての1回限りのリンクです。以前のリンクは無効になります。",
  ],
  needsServer: ["Set up a mail server first", "先にメールサーバーを設定します"],
  showInstead: ["Show a link to pass on instead", "代わりにリンクを表示"],
  sent: ["The mail has been sent.", "メールを送信しました。"],
});
