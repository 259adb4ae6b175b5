import { defineText } from "../../../../text/define.ts";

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

  twoStep: ["Two-step sign-in", "2段階認証"],
  twoStepHint: [
    "Signing in also takes a code from your phone, so a stolen password is not enough.",
    "サインイン時にスマートフォンの確認コードも使います。パスワードが漏れても不正にサインインされません。",
  ],
  on: ["On", "有効"],
  off: ["Off", "無効"],
  setUp: ["Set up", "設定する"],
  setUpTitle: ["Set up two-step sign-in", "2段階認証の設定"],
  required: [
    "Your company requires a code from your phone at each sign-in.",
    "会社の設定により、サインインにはスマートフォンの確認コードが必要です。",
  ],
  signOut: ["Sign out", "サインアウト"],
  confirmPassword: ["First, confirm your password.", "はじめに、パスワードを入力してください。"],
  scan: [
    "Scan this with an authenticator app, such as Google Authenticator or Microsoft Authenticator.",
    "認証アプリ（Google Authenticator、Microsoft Authenticatorなど）で、このQRコードを読み取ってください。",
  ],
  qrCode: ["QR code for the authenticator app", "認証アプリ用のQRコード"],
  setUpKey: ["Or type in this key", "読み取れない場合は、このキーを入力"],
  firstCode: ["The six digits that the app shows", "アプリに表示された6桁の数字"],
  turnOn: ["Turn on", "有効にする"],
  recoveryCodes: ["Recovery codes", "リカバリーコード"],
  keepCodes: [
    "If you lose your phone, each of these codes lets you in once. Keep them somewhere safe: they are not shown again.",
    "スマートフォンをなくしたとき、各コードで1回ずつサインインできます。再表示はできませんので、安全な場所に保管してください。",
  ],
  codesKept: ["I have saved them", "保管しました"],
  codesLeft_one: ["{{count}} recovery code left", "リカバリーコードは残り{{count}}個です"],
  codesLeft_other: ["{{count}} recovery codes left", "リカバリーコードは残り{{count}}個です"],
  renewCodes: ["New recovery codes", "リカバリーコードを再発行"],
  renewHint: ["The earlier ones will stop working.", "これまでのリカバリーコードは使えなくなります。"],
  turnOff: ["Turn off", "無効にする"],
  turnOffHint: [
    "Your password alone will sign you in, and only from where the company allows everyone.",
    "パスワードだけでサインインできるようになります。社外からの利用を許可されている場合、社外からは使えなくなります。",
  ],
  newPhone: ["Change phone", "端末を変更"],
  newPhoneHint: [
    "Your present phone is removed, and you set up the new one straight away. Do this from the office network.",
    "現在の端末の登録を解除し、続けて新しい端末を設定します。社内ネットワークから操作してください。",
  ],
  anyCode: ["Code from the app, or a recovery code", "確認コードまたはリカバリーコード"],

  signIns: ["Where you are signed in", "サインイン中の端末"],
  thisDevice: ["This device", "この端末"],
  unknownDevice: ["Other program", "その他のプログラム"],
  lastUsed: ["Last used {{time}}", "最終利用 {{time}}"],
  endSignIn: ["Sign out {{device}}", "{{device}}をサインアウト"],
  endOthers: ["Sign out the others", "ほかの端末をすべてサインアウト"],
});
