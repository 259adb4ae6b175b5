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
    "That group gives no more of this permission than the user has without it.",
    "このグループに追加しても、申請された権限は今より広がりません。",
  ],
  "grant-held-back": [
    "This also takes “{{permission}}”, which would still hold the user back. Choose a group that allows both.",
    "この操作には「{{permission}}」も必要なため、承認しても今より広がりません。両方を許可しているグループを選んでください。",
  ],
  "grant-user-inactive": [
    "This user has no access at all in that period. Check their status and dates first.",
    "このユーザーはその期間に利用できません。先に状態と利用期間を確認してください。",
  ],
} satisfies Messages;
