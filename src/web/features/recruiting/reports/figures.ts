import type { ReportResult, ResultColumn, ResultRow } from "../../../../model/api/recruiting/reports.ts";
import type { Session } from "../../../shell/session.ts";
import { language } from "../../../text/define.ts";

export interface ChartProps {
  result: ReportResult;
  /** Shows the records behind a row. Absent in a preview, which has no saved report to ask. */
  onOpen?(row: ResultRow): void;
}

/** A figure stays a decimal string up to the screen, since a large sum does not fit a float. */
export function figureText({ formatMoney }: Session, column: ResultColumn | undefined, value?: string | null): string {
  if (value === null || value === undefined) return "–";
  if (column?.type === "currency") return formatMoney(value);
  const text = new Intl.NumberFormat(language(), { maximumFractionDigits: 10 }).format(value as `${number}`);
  return column?.type === "percent" ? `${text}%` : text;
}
