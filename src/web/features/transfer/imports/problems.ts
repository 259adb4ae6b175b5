import type { Messages } from "../../../text/define.ts";

export default {
  "not-a-spreadsheet": [
    "This is not a CSV, TSV or XLSX file. Open it in a spreadsheet program and save it as .xlsx or CSV.",
    "CSV・TSV・XLSXのいずれでもありません。表計算ソフトで開き、.xlsxまたはCSVとして保存し直してください。",
  ],
  "old-excel-file": [
    "This is an old .xls file, or one with a password. Open it in Excel and save it as .xlsx or CSV, without a password.",
    "古い.xls形式か、パスワード付きのファイルです。Excelで開き、パスワードなしの.xlsxまたはCSVとして保存し直してください。",
  ],
  "pdf-file": [
    "A PDF cannot be imported. Use the spreadsheet that it was made from, or copy its table into one, and save that as .xlsx or CSV.",
    "PDFは取り込めません。元の表計算ファイルを使うか、表を表計算ソフトに貼り付けて、.xlsxまたはCSVとして保存してください。",
  ],
  "vcard-file": [
    "This is a vCard file, which cannot be imported. Export the contacts again as CSV, as Outlook and Google Contacts can.",
    "vCardファイルは取り込めません。OutlookやGoogle連絡先などから、CSV形式でエクスポートし直してください。",
  ],
  "calendar-file": [
    "This is an iCalendar file, which cannot be imported. Export the calendar again as CSV.",
    "iCalendarファイルは取り込めません。予定をCSV形式でエクスポートし直してください。",
  ],
  "json-file": [
    "This is a JSON file, which cannot be imported. Export the data again as CSV or .xlsx, with one record in each row.",
    "JSONファイルは取り込めません。1行に1件のCSVまたは.xlsxとしてエクスポートし直してください。",
  ],
  "archive-file": [
    "This is a ZIP file or another archive. Unpack it, and import the CSV or .xlsx files in it one at a time.",
    "ZIPなどの圧縮ファイルです。展開してから、中のCSVまたは.xlsxファイルを1つずつ取り込んでください。",
  ],
  "no-header": [
    "The file has no row of column names. Choose a field for each column.",
    "列名の行がありません。各列の取り込み先を選んでください。",
  ],
  "damaged-file": [
    "The file is damaged or incomplete. Open it in a spreadsheet program and save it again.",
    "ファイルが壊れているか、途中で切れています。表計算ソフトで開いて保存し直してください。",
  ],
  "unknown-sheet": ["The file has no such sheet. It has: {{names}}.", "そのシートはありません。あるシート: {{names}}"],
  "unknown-encoding": [
    "The file’s encoding could not be told. Choose it, or save the file as CSV UTF-8.",
    "文字コードを判定できませんでした。文字コードを選ぶか、CSV UTF-8で保存し直してください。",
  ],
  "wrong-encoding": [
    "Row {{row}} is not valid {{encoding}}. Choose another encoding, or save the file as CSV UTF-8.",
    "{{row}}行目を{{encoding}}として読めません。別の文字コードを選ぶか、CSV UTF-8で保存し直してください。",
  ],
  "unclosed-quote": [
    "A quotation mark in row {{row}} is never closed.",
    '{{row}}行目の引用符（"）が閉じられていません。',
  ],
  "too-many-rows": [
    "The file has more than {{limit, number}} rows. Split it into smaller files.",
    "行数が上限の{{limit, number}}行を超えています。ファイルを分けてください。",
  ],
  "too-many-columns": [
    "The file has more than {{limit}} columns. Remove those that you do not need.",
    "列数が上限の{{limit}}列を超えています。不要な列を削除してください。",
  ],
  "too-many-cells": [
    "The file has more than {{limit, number}} cells. Split it into smaller files.",
    "セル数が上限の{{limit, number}}個を超えています。ファイルを分けてください。",
  ],
  "too-large-unpacked": [
    "Unpacked, the file is over {{megabytes}} MB. Split it, or save it as CSV.",
    "展開後のサイズが上限の{{megabytes}} MBを超えています。ファイルを分けるか、CSVで保存してください。",
  ],
  "no-known-columns": [
    "No column is matched to a field. Choose a field for at least one.",
    "項目に対応付けられた列がありません。1つ以上の列に項目を選んでください。",
  ],
  "field-twice": [
    "Columns {{letters}} go to the same field, and only text can be joined from several.",
    "{{letters}}列が同じ項目に対応付けられています。複数の列をまとめられるのはテキスト項目だけです。",
  ],
  "unclear-column": [
    "The column “{{column}}” can be read in more than one way. Say which is right.",
    "「{{column}}」列は複数の読み方ができます。どの読み方かを指定してください。",
  ],
  "no-key-column": [
    "No column holds “{{key}}”, which is needed to find each row’s record.",
    "各行のレコードを特定するための列「{{key}}」がありません。",
  ],
  "no-rejected-rows": [
    "The rejected rows are gone: they are kept for {{hours}} hours.",
    "エラー行は残っていません（保存期間は{{hours}}時間です）。",
  ],
  "too-many-mappings": [
    "A menu can have {{limit}} saved mappings. Delete one first.",
    "保存できる対応付けはメニューごとに{{limit}}件までです。不要なものを削除してください。",
  ],
  "bad-rows": [
    "Some rows are at fault, so nobody was added. Preview the file to see them.",
    "エラーのある行があるため、追加しませんでした。プレビューで内容をご確認ください。",
  ],
} satisfies Messages;
