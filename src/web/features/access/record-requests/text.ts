import { defineText } from "../../../text/define.ts";

export const t = defineText({
  ask: ["Ask for this record", "共有を依頼"],
  askToEdit: ["Ask to edit", "編集を依頼"],
  askFor: ["Ask for {{title}}", "「{{title}}」の共有を依頼"],
  askHint: [
    "{{name}} owns this record, and can lend it to you for a time.",
    "所有者の{{name}}さんに、期限付きの共有を依頼します。",
  ],
  days_one: ["1 day", "1日"],
  days_other: ["{{count}} days", "{{count}}日間"],
  reason: ["Why do you need it? (optional)", "依頼の理由（任意）"],
  send: ["Send the request", "依頼する"],
  sent: ["{{name}} has your request.", "{{name}}さんに依頼しました。"],
  waiting: [
    "You asked for this on {{time}}. It is waiting for {{name}}.",
    "{{time}}に依頼しました。{{name}}さんの回答をお待ちください。",
  ],

  title: ["Requests for records", "共有依頼"],
  description: [
    "A request goes to the record’s owner. Granting it shares the record for a time.",
    "依頼はレコードの所有者に届きます。承認すると、期限付きで共有されます。",
  ],
  news_one: ["Requests for records: 1 needs a look", "未確認の共有依頼が1件あります"],
  news_other: ["Requests for records: {{count, number}} need a look", "未確認の共有依頼が{{count, number}}件あります"],
  none: ["No requests", "共有依頼はありません"],
  forYou: ["Waiting for your answer", "自分への依頼"],
  yours: ["Your requests", "自分からの依頼"],
  askedBy: ["From {{name}}", "{{name}}さんから"],
  askedOf: ["To {{name}}", "{{name}}さんへ"],
  grantFor_one: ["Share for 1 day", "1日共有する"],
  grantFor_other: ["Share for {{count}} days", "{{count}}日間共有する"],
  granted: ["Shared with {{name}}.", "{{name}}さんに共有しました。"],
});
