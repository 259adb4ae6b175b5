import type { Definition, Measure } from "../../../../model/api/recruiting/reports.ts";
import { findRecordMenu } from "../../../../model/catalog.ts";
import { canMeasure } from "../../../../model/reports.ts";
import type { Context } from "../../../core/context.ts";
import { badField } from "../../../core/problem.ts";
import { queryRecords, type RecordQuery, type VisibleColumn } from "../../../guard/index.ts";
import { type Grouper, grouperOf } from "./grouping.ts";

/** A report's definition, checked against one actor's rights. */
export interface ReportQuery {
  /** The records that count: those on which the actor sees every field that the report uses. */
  records: RecordQuery;
  grouper?: Grouper;
  /** The keys of the fields that take Detail, among those that it groups by or measures. */
  detailFields: string[];
  /** A count has no column. */
  measures: { kind: Measure["kind"]; column?: VisibleColumn }[];
}

export function queryOf(context: Context, definition: Definition, action: "list" | "export"): ReportQuery {
  if (!findRecordMenu(context.workspace.catalog, definition.menu)) {
    throw badField("menu", "invalid", { cause: "no menu of records has this key" });
  }
  const { menu, filters, group } = definition;
  const found = queryRecords(context, menu, { filters }, action);
  const measured = definition.measures.flatMap((measure) => (measure.kind === "count" ? [] : measure.field));
  const used = [...filters.map(({ field }) => field), ...(group ? [group.field] : []), ...measured];
  const fields = used.flatMap((key) => found.column(key).field ?? []);
  const shown = found.showing(fields);
  // A funnel reads past phases. A report that could count nothing says why, rather than showing zeros.
  const takesDetail = group?.reachedUpTo !== undefined || fields.some((field) => !field.list);
  const records = takesDetail ? shown.within("detail") : shown;

  const measures = definition.measures.map((measure, index) => {
    const column = measure.kind === "count" ? undefined : records.column(measure.field);
    if (column && !canMeasure(column.type)) throw badField(`measures[${index}].field`, "not-a-number");
    return { kind: measure.kind, column };
  });
  const detailFields = fields
    .filter(({ key, list }) => !list && (key === group?.field || measured.includes(key)))
    .map(({ key }) => key);
  return { records, detailFields, grouper: group && grouperOf(context, records, group), measures };
}
