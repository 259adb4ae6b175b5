import type { FieldTypeName } from "./catalog.ts";
import { type Label, label } from "./language.ts";

export const CHARTS = ["table", "bar", "line", "funnel"] as const;
export type Chart = (typeof CHARTS)[number];

export const PERIODS = ["day", "month", "quarter", "year"] as const;
export type Period = (typeof PERIODS)[number];

export const MAX_MEASURES = 6;

/** The keys of a report's special rows. An ordinary row's key is `is:` followed by its value. */
export const ROW = { all: "all", empty: "empty", restricted: "restricted", deleted: "deleted" } as const;

export function canGroupBy(type: FieldTypeName): boolean {
  return type !== "long-text";
}

export function canMeasure(type: FieldTypeName): boolean {
  return type === "number" || type === "currency";
}

/** Labels in a report's result, shared so that the screen and an exported file use the same words. */
export const REPORT_WORDS = {
  count: label("Count", "件数"),
  sum: label("Sum of {{field}}", "{{field}}の合計"),
  average: label("Average of {{field}}", "{{field}}の平均"),
  total: label("Total", "合計"),
  empty: label("(Empty)", "（未入力）"),
  restricted: label("(Restricted)", "（閲覧不可）"),
  deleted: label("(Deleted)", "（削除済み）"),
  untitled: label("Untitled", "名称なし"),
  reached: label("Phase reached", "到達フェーズ"),
  fromPrevious: label("From the step before (%)", "前段階からの通過率（%）"),
  fromFirst: label("From the first step (%)", "最初からの到達率（%）"),
  quarter: label("Q{{quarter}} {{year}}", "{{year}}年 第{{quarter}}四半期"),
  copy: label("{{name}} (copy)", "{{name}}のコピー"),
} satisfies Record<string, Label>;
