import type { Messages } from "../../../text/define.ts";

export default {
  "smtp-not-set-up": [
    "No mail server is set up, so nothing was sent. An administrator can set one in Company Profile.",
    "メールサーバーが未設定のため、送信していません。管理者が「会社情報」で設定できます。",
  ],
  "smtp-failed": ["The mail could not be sent: {{reply}}", "メールを送信できませんでした: {{reply}}"],
  "too-many-recipients": [
    "This can go to {{limit}} records at most. Narrow the search.",
    "対象は{{limit}}件までです。検索条件を絞り込んでください。",
  ],
  "recipients-changed": [
    "The list has changed since the preview, so nothing was sent. Go back and preview it again.",
    "プレビューの後に対象が変わったため、送信していません。戻ってもう一度プレビューしてください。",
  ],
  "no-recipients": [
    "None of these records has an address that you can see.",
    "閲覧できるメールアドレスのあるレコードがありません。",
  ],
  "mail-out-of-reach": [
    "The mail holds something that you can no longer see.",
    "閲覧できなくなった内容がメールに含まれています。",
  ],
  "settings-changed": [
    "The settings changed while the files were being made. Try again.",
    "ファイルの作成中に設定が変更されました。もう一度お試しください。",
  ],
  "recipient-inactive": ["A deactivated user could not use the link.", "無効なユーザーはリンクを利用できません。"],
  "fault.smtp-secret-needed": [
    "enter it again: the saved one is never used for a different server, user or client",
    "もう一度入力してください（保存済みのものは別のサーバー、ユーザー、クライアントには使いません）",
  ],
  "fault.smtp-password-needed": [
    "type the password: the saved one is never sent to a different server or user",
    "パスワードを入力してください（保存済みのものは別のサーバーやユーザーには使いません）",
  ],
} satisfies Messages;
