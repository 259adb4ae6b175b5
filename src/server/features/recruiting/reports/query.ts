import type { Definition, Measure } from "../../../../model/api/recruiting/reports.ts";
import { findRecordMenu } from "../../../../model/catalog.ts";
import { canMeasure } from "../../../../model/reports.ts";
import type { Context } from "../../../core/context.ts";
import { badField } from "../../../core/problem.ts";
import { requireAction } from "../../../core/requirements.ts";
import { type Column, columnOf } from "../../../guard/query/columns.ts";
import { matching } from "../../../guard/query/matching.ts";
import { allOf, both, type Condition, inReach, isWithin } from "../../../guard/reach.ts";
import { type Rights, rightsOn } from "../../../guard/rights.ts";
import { type Grouper, grouperOf } from "./grouping.ts";

/** A report's definition, checked against one actor's rights. */
export interface ReportQuery {
  rights: Rights;
  /** The records `r` that count: those on which the actor sees every field that the report uses. */
  where: Condition;
  grouper?: Grouper;
  /** A count has no column. */
  measures: { kind: Measure["kind"]; column?: Column }[];
  narrowed: boolean;
}

export function queryOf(context: Context, definition: Definition, action: "list" | "export"): ReportQuery {
  if (!findRecordMenu(context.workspace.catalog, definition.menu)) {
    throw badField("menu", "invalid", { cause: "no menu of records has this key" });
  }
  const rights = rightsOn(context, definition.menu);
  const found = matching(context, rights, { filters: definition.filters }, action);
  const grouper = definition.group && grouperOf(context, rights, definition.group);
  const measures = definition.measures.map((measure, index) => {
    const column = measure.kind === "count" ? undefined : columnOf(context, rights, measure.field);
    if (column && !canMeasure(column.type)) throw badField(`measures[${index}].field`, "not-a-number");
    return { kind: measure.kind, column };
  });

  const filtered = definition.filters.map(({ field }) => columnOf(context, rights, field));
  const columns = [...filtered, grouper?.column, ...measures.map(({ column }) => column)];
  // A report that could count nothing says why, rather than showing zeros.
  if (columns.some((column) => column?.field && !column.field.list)) requireAction(context, rights.key, "detail");
  const reach = columns.map((column) => column?.reach ?? true).reduce(both, grouper?.reach ?? true);
  const narrowed = !isWithin(rights.reach("list"), reach);
  return { rights, where: allOf([found, inReach(reach)]), grouper, measures, narrowed };
}
