import { defineText } from "../../../text/define.ts";

export const t = defineText({
  title: ["Duplicate check", "重複チェック"],
  description: [
    "Rules apply whenever a record is created, edited, copied or imported. Case, width, phone formats and forms such as Inc. or 株式会社 are ignored.",
    "ルールは、登録・編集・コピー・インポートのたびに適用されます。大文字と小文字、全角と半角、電話番号の書き方、「株式会社」などの表記の違いは無視されます。",
  ],
  addRule: ["Add a rule", "ルールを追加"],
  addMenu: ["Add rules for another menu", "ほかのメニューにルールを追加"],
  chooseMenu: ["Choose a menu", "メニューを選択"],
  rule: ["Rule {{number}}", "ルール{{number}}"],
  removeRule: ["Remove rule {{number}}", "ルール{{number}}を削除"],
  fields: ["Fields to compare", "比較する項目"],
  needsField: ["Choose at least one field", "項目を1つ以上選んでください"],
  retiredField: ["{{name}} (retired)", "{{name}}（廃止）"],
  match: ["A duplicate when", "重複とする条件"],
  "match.all": ["All are the same", "すべて一致"],
  "match.any": ["Any is the same", "いずれかが一致"],
  action: ["When one is found", "重複したとき"],
  "action.warn": ["Save and flag", "保存して警告"],
  "action.block": ["Block saving", "保存を禁止"],
  options: ["For every rule", "共通の設定"],
  reportHidden: ["Count matches that the user cannot see", "閲覧できないレコードとの一致も対象にする"],
  reportHiddenHint: [
    "They are told only that a match exists. Turned off, such a match neither warns nor blocks.",
    "ユーザーには、一致するレコードがあることだけを伝えます。オフにすると、警告も保存の禁止も行いません。",
  ],
  placeholders: ["Values to ignore", "無視する値"],
  placeholdersHint: [
    "Press Enter after each. The likes of 000-0000-0000, “unknown” and none@… are always ignored.",
    "1つ入力するごとにEnterキーを押してください。000-0000-0000、「不明」、none@… などは常に無視されます。",
  ],
  review: ["Review duplicates", "重複を確認"],
  reviewTitle: ["Possible duplicates", "重複の候補"],
  reviewHint: [
    "Pairs that match under the company’s rules, among the records that you can see.",
    "閲覧できるレコードのうち、重複チェックのルールに一致する組み合わせです。",
  ],
  scanning: [
    "The records are being compared under new rules, so more pairs may appear.",
    "新しいルールでレコードを比較しています。候補が増えることがあります。",
  ],
  scanAgain: ["Scan again", "再スキャン"],
  editRules: ["Edit the rules", "ルールを編集"],
  noneFound: ["No duplicates found", "重複は見つかりませんでした"],
  noRules: ["This menu has no duplicate rules", "このメニューには重複チェックのルールがありません"],
  noRulesHint: [
    "An administrator can add them in Settings, under Duplicate check.",
    "システム管理者が、設定の「重複チェック」で追加できます。",
  ],
  same: ["Same {{fields}}", "{{fields}}が一致"],

  notDuplicate: ["Not a duplicate", "重複ではない"],
  markedDistinct: ["Marked as not a duplicate.", "重複ではないものとして記録しました。"],

  flag: ["This may be a duplicate", "重複の可能性があります"],
  hiddenMatch: [
    "There is a match that you do not have permission to see.",
    "閲覧する権限のないデータに、一致するものがあります。",
  ],
  merge: ["Merge", "統合"],
  mergeTicked: ["Merge two ticked rows", "選択した2件を統合"],
  mergeTitle: ["Merge two records", "2件のレコードを統合"],
  mergeHint: [
    "Choose the record to keep, then a value wherever they differ. Linked records and files move to the one that is kept, and the other goes to the bin.",
    "残すレコードと、内容が異なる項目で採用する値を選んでください。関連するレコードと添付ファイルは残す側に移り、もう一方はごみ箱に移動します。",
  ],
  keep: ["Record to keep", "残すレコード"],
  created: ["Created {{time}}", "{{time}} 登録"],
  empty: ["(empty)", "（空欄）"],
  mergeLocked: [
    "Fields that you may not see or edit stay as they are on the record that is kept.",
    "閲覧または編集できない項目は、残すレコードの値のままになります。",
  ],
  merged: ["The records were merged.", "レコードを統合しました。"],
});
