import { defineText } from "../../../text/define.ts";

export const t = defineText({
  signIn: ["Sign in", "サインイン"],
  setupNeeded: [
    "This server has not been set up yet. Open the set-up link that it printed when it started.",
    "このサーバーはまだ初期設定されていません。起動時に表示されたセットアップ用リンクを開いてください。",
  ],
  twoStep: ["Two-step sign-in", "2段階認証"],
  code: ["Code", "確認コード"],
  codeHint: [
    "Enter the six digits from your authenticator app. If you don’t have your phone, enter a recovery code.",
    "認証アプリに表示されている6桁の数字を入力してください。スマートフォンが手元にない場合は、リカバリーコードを入力してください。",
  ],
  choosePassword: ["Choose your password", "パスワードの設定"],
  newPassword: ["New password", "新しいパスワード"],
  passwordHint: ["A few unrelated words make a strong one.", "無関係な単語をいくつか並べると安全です。"],
  passwordHintWithLimit: [
    "At least {{limit}} characters. A few unrelated words make a strong one.",
    "{{limit}}文字以上。無関係な単語をいくつか並べると安全です。",
  ],
  saveAndSignIn: ["Save and sign in", "保存してサインイン"],
  notStarted: [
    "If your first day is still to come, open the link again then.",
    "利用開始日より前の場合は、当日以降にもう一度リンクを開いてください。",
  ],
  havePassword: ["Already have a password? Sign in", "パスワードを設定済みの方はサインインへ"],
  interrupted: [
    "Your sign-in has ended. Sign in again to go on where you were, with what you had typed.",
    "サインインの有効期限が切れました。もう一度サインインすると、入力中の内容のまま続けられます。",
  ],
});
