import { defineText } from "../../../text/define.ts";

export const t = defineText({
  undo: ["Undo", "この処理を取り消す"],
  "title.import": ["Undo this import?", "このインポートを取り消しますか？"],
  "title.update": ["Undo this update?", "この一括更新を取り消しますか？"],
  "body.import": [
    "The records that it added go to the bin. Those edited since, or needed by other records, stay.",
    "追加されたレコードをごみ箱へ移します。その後に編集されたものや、ほかのレコードから参照されているものは残ります。",
  ],
  "body.update": [
    "The records get their earlier values back. Those edited since stay as they are.",
    "レコードを更新前の値に戻します。その後に編集されたものは変更しません。",
  ],
  undone_one: ["Undone for 1 record.", "1件を取り消しました。"],
  undone_other: ["Undone for {{count, number}} records.", "{{count, number}}件を取り消しました。"],
  spared: [
    "Left alone: {{spared, number}} (edited or deleted since, needed by other records, or no longer yours to change).",
    "{{spared, number}}件はそのままです（その後に編集・削除された、ほかのレコードから参照されている、または変更する権限がないため）。",
  ],
});
