import type { Messages } from "../../../text/define.ts";

export default {
  "already-allowed": ["You already have this permission.", "この権限はすでに付与されています。"],
  "already-requested": ["You have already asked for this permission.", "この権限はすでに申請済みです。"],
  "request-decided": [
    "This request has already been answered or withdrawn.",
    "この申請は、すでに回答済みか取り下げられています。",
  ],
  "grant-defeated": [
    "A Deny would defeat this grant. First clear it, or take the user out of: {{groups}}.",
    "拒否が優先されるため、承認しても使えません。先に、次のグループの拒否を外すか、ユーザーを外してください: {{groups}}",
  ],
  "grant-gives-nothing": [
    "That group does not allow the permission that was asked for.",
    "このグループでは、申請された権限が許可されていません。",
  ],
} satisfies Messages;
