import { defineText } from "../../text/define.ts";

export const t = defineText({
  signIn: ["Sign in", "サインイン"],
  setupNeeded: [
    "This server has not been set up yet. Open the set-up link that it printed when it started.",
    "このサーバーはまだ初期設定されていません。起動時に表示されたセットアップ用リンクを開いてください。",
  ],
  choosePassword: ["Choose your password", "パスワードの設定"],
  newPassword: ["New password", "新しいパスワード"],
  passwordHint: ["A few unrelated words make a strong one.", "無関係な単語をいくつか並べると安全です。"],
  saveAndSignIn: ["Save and sign in", "保存してサインイン"],
});
