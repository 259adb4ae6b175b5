import { defineText } from "../../../text/define.ts";

export const t = defineText({
  title: ["Bin", "ごみ箱"],
  description: [
    "Deleted records stay here until someone erases them.",
    "削除したレコードは、完全に削除するまでここに残ります。",
  ],
  empty: ["The bin is empty", "ごみ箱は空です"],
  deletedBy: ["Deleted by {{name}} · {{time}}", "{{name}}さんが削除 · {{time}}"],
  restore: ["Restore", "復元"],
  restored: ["Restored.", "復元しました。"],
  erase: ["Erase", "完全に削除"],
  emptyBin: ["Empty the bin", "ごみ箱を空にする"],
  eraseTitle_one: ["Erase this record for good?", "{{count, number}}件を完全に削除しますか？"],
  eraseTitle_other: ["Erase {{count, number}} records for good?", "{{count, number}}件を完全に削除しますか？"],
  eraseBody: [
    "Values, history and files are erased. This cannot be undone.",
    "値・履歴・添付ファイルが消去されます。元に戻すことはできません。",
  ],
});
