import { defineText } from "../../../text/define.ts";

export const t = defineText({
  export: ["Export", "エクスポート"],
  file: ["File type", "ファイル形式"],
  "file.csv": ["CSV (UTF-8)", "CSV（UTF-8）"],
  "file.xlsx": ["Excel (XLSX)", "Excel（XLSX）"],
  "file.cp932": ["CSV (Shift_JIS, CP932)", "CSV（Shift_JIS・CP932）"],
  "hint.csv": ["For other programs.", "ほかのシステムに取り込むとき。"],
  "hint.xlsx": ["Best for opening in a spreadsheet.", "表計算ソフトで開くならこちら。"],
  "hint.cp932": ["For older Japanese programs.", "UTF-8を読めないシステム向け。"],
  columns: ["Columns", "出力する列"],
  "columns.all": ["Every field that I can see", "閲覧できるすべての項目"],
  "columns.shown": ["Those in the list", "一覧に表示中の列"],
  audited: ["Exports are recorded in the audit log.", "エクスポートは監査ログに記録されます。"],
  record: ["Record", "レコード"],
  row: ["Row {{row, number}}", "{{row, number}}行目"],
  column: ["Column", "列"],
  characters: ["Characters", "文字"],
  unencodable: ["Characters that Shift_JIS lacks", "Shift_JISにない文字"],
  replace: ["Write these characters as “?”", "これらの文字を「?」に置き換える"],
});
