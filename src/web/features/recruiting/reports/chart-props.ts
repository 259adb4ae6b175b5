import type { ReportResult, ResultRow } from "../../../../model/api/recruiting/reports.ts";

export interface ChartProps {
  result: ReportResult;
  /** Shows the records behind a row. A preview has no way to. */
  onOpen?(row: ResultRow): void;
}
