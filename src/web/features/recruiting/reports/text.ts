import { defineText } from "../../../text/define.ts";

export const t = defineText({
  description: [
    "A report counts only what the person who opens it may see.",
    "レポートは、開いた本人が閲覧できる範囲だけを集計します。",
  ],
  searchReports: ["Search reports", "レポートを検索"],
  noReports: ["No reports yet", "レポートはまだありません"],
  menu: ["Menu", "対象メニュー"],
  company: ["Whole company", "全社共通"],
  cannotRun: ["You cannot list this menu", "このメニューの検索/一覧の権限がありません"],
  rename: ["Rename", "名前を変更"],
  copied: ["The report was copied.", "レポートをコピーしました。"],
  deleteTitle: ["Delete “{{name}}”?", "「{{name}}」を削除しますか？"],
  deleteBody: [
    "The report is deleted for good. The records that it counts stay as they are.",
    "レポートは完全に削除されます。集計対象のレコードには影響しません。",
  ],
  deleted: ["The report was deleted.", "レポートを削除しました。"],

  table: ["Figures", "集計表"],
  nothingToCount: ["Nothing to count", "集計対象のレコードがありません"],
  nothingToCountHint: [
    "No record that you may see fits this report.",
    "閲覧できる範囲に、このレポートの条件に合うレコードがありません。",
  ],
  narrowed: [
    "Some records in your list are left out, because you may not see this report’s fields on them.",
    "このレポートの項目を閲覧できないレコードは、一覧に表示されるものでも集計から除いています。",
  ],
  truncated: [
    "There are more rows than can be shown. The total and a file include them all.",
    "行が多いため一部だけを表示しています。合計とエクスポートにはすべて含まれます。",
  ],
  chartOf: [
    "{{measure}} by {{group}}. The figures are in the table below.",
    "{{group}}別の{{measure}}。数値は下の表にあります。",
  ],
  firstBars: ["The first {{count, number}} rows", "上位{{count, number}}行"],
  goOn: ["{{rate}} go on", "通過率 {{rate}}"],
  openInList: ["Open in the list", "一覧で開く"],

  newReport: ["New report", "新しいレポート"],
  editReport: ["Edit “{{name}}”", "「{{name}}」の編集"],
  filters: ["Filters", "絞り込み条件"],
  groupBy: ["Group by", "グループ化"],
  noGrouping: ["Nothing: totals only", "なし（合計のみ）"],
  period: ["Period", "期間の単位"],
  "period.day": ["Day", "日"],
  "period.month": ["Month", "月"],
  "period.quarter": ["Quarter", "四半期"],
  "period.year": ["Year", "年"],
  lastStep: ["Last step", "最終段階"],
  lastStepHint: [
    "The phases after it count as dropping out.",
    "これより後のフェーズは、途中で終了したものとして扱います。",
  ],
  measures: ["Figures to show", "集計する値"],
  measuresHint: ["The chart draws the first one.", "グラフには最初の値を使います。"],
  chart: ["Chart", "グラフ"],
  "chart.table": ["Table", "表"],
  "chart.bar": ["Bar", "棒"],
  "chart.line": ["Line", "折れ線"],
  "chart.funnel": ["Funnel", "ファネル"],
  forCompany: ["A report of the whole company", "全社共通のレポートにする"],
  forCompanyHint: [
    "Everyone who may use reports finds it, each with their own figures.",
    "レポートを使える全員に表示されます。数値は各自が閲覧できる範囲で集計されます。",
  ],
  preview: ["Preview", "プレビュー"],
  noMenus: [
    "You cannot list any menu, so there is nothing to report on.",
    "検索/一覧の権限があるメニューがないため、レポートを作成できません。",
  ],
});
