import { defineText } from "../../../text/define.ts";

export const t = defineText({
  title: ["Mail server (SMTP)", "メールサーバー（SMTP）"],
  description: [
    "For Email, invitations and forgotten passwords. Without one, mail is offered as a file to send by hand.",
    "メール送信、招待、パスワードの再設定に使います。未設定の場合、メールはファイルとしてダウンロードできます。",
  ],
  setUp: ["Set up", "設定済み"],
  notSetUp: ["Not set up", "未設定"],
  host: ["Host", "ホスト名"],
  hostExample: ["Such as smtp.example.com", "例: smtp.example.com"],
  port: ["Port", "ポート"],
  security: ["Encryption", "暗号化"],
  "security.starttls": ["STARTTLS", "STARTTLS"],
  "security.tls": ["TLS", "TLS"],
  "security.none": ["None", "なし"],
  unencrypted: [
    "Mail and the password will cross the network unencrypted. Use this only for a server on your own network.",
    "メールとパスワードが暗号化されずに送られます。社内ネットワーク上のサーバーに限ってお使いください。",
  ],
  user: ["User name", "ユーザー名"],
  password: ["SMTP password", "SMTPパスワード"],
  passwordKept: ["Saved. Leave empty to keep it", "保存済み（変更しない場合は空欄）"],
  from: ["Sender address", "送信元アドレス"],
  fromHint: [
    "All mail comes from this address, under its writer’s name. Replies go to the writer.",
    "すべてのメールはこのアドレスから、作成者の名前で送信されます。返信は作成者に届きます。",
  ],
  test: ["Send a test message", "テストメールを送信"],
  testSent: ["The server took a test message for {{to}}.", "{{to}} 宛てのテストメールがサーバーに受け付けられました。"],
  testFailed: ["The test message was not sent: {{reply}}", "テストメールを送信できませんでした: {{reply}}"],
  remove: ["Stop using it", "設定を削除"],
  removeTitle: ["Stop sending mail?", "メールサーバーの設定を削除しますか？"],
  removeBody: [
    "These settings are forgotten, and mail that is still waiting will not be sent.",
    "設定が削除され、送信待ちのメールは送信されなくなります。",
  ],
});
