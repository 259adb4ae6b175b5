import type { Messages } from "../../../text/define.ts";

export default {
  "cannot-encode": [
    "Some characters cannot be written in Shift_JIS. Cells affected: {{total, number}}.",
    "Shift_JISで書き出せない文字が{{total, number}}個のセルにあります。",
  ],
  "too-large-for-xlsx": [
    "This is more than an Excel sheet holds. Narrow the search, or choose CSV.",
    "Excelのシートに収まりません。条件を絞るか、CSVを選んでください。",
  ],
} satisfies Messages;
