import { defineText } from "../../../../text/define.ts";

export const t = defineText({
  title: ["Sign-in policy", "サインインのポリシー"],
  minPasswordLength: ["Shortest password", "パスワードの最小文字数"],
  minPasswordLengthHint: ["8 to 64 characters, for new passwords", "8〜64文字。新しいパスワードから適用"],
  idleMinutes: ["Idle time-out, in minutes", "自動サインアウトまでの時間（分）"],
  idleMinutesHint: ["5 to 10,080. Then the user is signed out", "5〜10,080。操作がない時間を数えます"],
  lockAfterFailures: ["Lock after failed attempts", "ロックまでの失敗回数"],
  lockAfterFailuresHint: ["3 to 100 in a row", "連続3〜100回"],
  lockMinutes: ["Length of the lock, in minutes", "ロックする時間（分）"],
  lockMinutesHint: ["1 to 1,440. You can unlock sooner under User", "1〜1,440。「ユーザー」で解除も可能"],
  twoStepRequired: ["Who must use two-step sign-in", "2段階認証を必須にするユーザー"],
  twoStepRequiredHint: [
    "They are asked to set it up at their next click, and that may include you.",
    "対象のユーザー（あなた自身を含む）は、次の操作の際に設定を求められます。",
  ],
  nobody: ["Nobody: each user chooses", "なし（各自が選択）"],
  administrators: ["System Administrators", "システム管理者"],
  everyone: ["Everyone", "全員"],
  savePolicy: ["Save the policy", "ポリシーを保存"],

  userItem: ["Lock and two-step sign-in", "ロックと2段階認証"],
  lock: ["Lock after failed attempts", "サインイン失敗によるロック"],
  notLocked: ["Not locked", "ロックされていません"],
  lockedUntil: ["Locked until {{time}}", "{{time}}までロック中"],
  unlock: ["Unlock", "ロックを解除"],
  twoStep: ["Two-step sign-in", "2段階認証"],
  on: ["On", "有効"],
  off: ["Not set up", "未設定"],
  reset: ["Reset", "リセット"],
  resetTitle: ["Reset two-step sign-in for {{name}}?", "{{name}}さんの2段階認証をリセットしますか？"],
  resetBody: [
    "They are signed out everywhere, and their password alone lets them in again. Make sure that the request really came from them.",
    "すべての端末でサインアウトされ、パスワードだけでサインインできるようになります。本人からの依頼であることを確認してください。",
  ],
});
