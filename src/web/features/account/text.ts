import { defineText } from "../../text/define.ts";

export const t = defineText({
  title: ["My account", "マイアカウント"],
  currentPassword: ["Current password", "現在のパスワード"],
  newPassword: ["New password", "新しいパスワード"],
  changePassword: ["Change password", "パスワードを変更"],
  passwordHint: [
    "Changing it signs you out on every other device.",
    "変更すると、ほかの端末ではサインアウトされます。",
  ],
  passwordChanged: ["Your password has been changed.", "パスワードを変更しました。"],
});
