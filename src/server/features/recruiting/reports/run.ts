import Big from "big.js";
import type {
  Definition,
  ReportResult,
  ResultColumn,
  ResultRow,
  RowRecords,
} from "../../../../model/api/recruiting/reports.ts";
import { fillIn } from "../../../../model/faults.ts";
import { decimalsOf } from "../../../../model/field-types/numbers.ts";
import type { Language } from "../../../../model/language.ts";
import { REPORT_WORDS, ROW } from "../../../../model/reports.ts";
import { isSystemField, SYSTEM_FIELDS } from "../../../../model/system-fields.ts";
import type { Context } from "../../../core/context.ts";
import { allOf, type VisibleColumn } from "../../../guard/index.ts";
import { queryOf, type ReportQuery } from "./query.ts";
import { arrange, groupNamer, pickRow, rowKey } from "./rows.ts";
import { type Tally, tally } from "./tally.ts";

const MAX_ROWS = { list: 500, export: 50_000 };
const AVERAGE_DECIMALS = 4;

function columnName({ key, field }: VisibleColumn, language: Language): string {
  return (isSystemField(key) ? SYSTEM_FIELDS[key].label : field?.label)?.[language] ?? key;
}

function columnsOf({ measures, grouper }: ReportQuery, language: Language): ResultColumn[] {
  const rates = grouper?.steps ? [REPORT_WORDS.fromPrevious, REPORT_WORDS.fromFirst] : [];
  return [
    ...measures.map(
      ({ kind, column }): ResultColumn => ({
        label: fillIn(REPORT_WORDS[kind][language], column && { field: columnName(column, language) }),
        type: column?.type === "currency" ? "currency" : "number",
      }),
    ),
    ...rates.map((label): ResultColumn => ({ label: label[language], type: "percent" })),
  ];
}

/** An average is over the records that have a value. */
function measured(
  { measures }: ReportQuery,
  { count, sums, filled }: Tally,
  moneyDecimals: number,
): ResultRow["values"] {
  return measures.map(({ kind, column }, index) => {
    const [sum, among] = [Big(sums[index] ?? 0), filled[index]];
    if (kind !== "average") return kind === "count" ? String(count) : sum.toFixed();
    const decimals = column?.type === "currency" ? moneyDecimals : AVERAGE_DECIMALS;
    return among ? sum.div(among).round(decimals, Big.roundHalfUp).toFixed() : null;
  });
}

function percentage(part: Tally, whole: Tally | undefined): string | null {
  return whole?.count ? Big(part.count).times(100).div(whole.count).round(1, Big.roundHalfUp).toFixed() : null;
}

/** Runs a report with the actor's rights on its menu. For a file, Export's scope narrows it as well. */
export async function runReport(
  context: Context,
  definition: Definition,
  action: "list" | "export",
): Promise<ReportResult> {
  const query = queryOf(context, definition, action);
  const { grouper, records } = query;
  const { language } = context.actor;
  const limit = MAX_ROWS[action];
  const { total, groups } = await tally(context, query, limit + 1);
  const values = Object.fromEntries(query.detailFields.map((key) => [key, ""]));
  await records.audit([total, ...groups].flatMap(({ ids }) => ids ?? []).map((id) => ({ id, values })));
  const moneyDecimals = decimalsOf(context.workspace.company.currency);
  const toRow = (key: string, label: string, group: Tally, rates: ResultRow["values"]): ResultRow => ({
    key,
    label,
    count: group.count,
    values: [...measured(query, group, moneyDecimals), ...(grouper?.steps ? rates : [])],
  });
  const result: ReportResult = {
    heading: "",
    columns: columnsOf(query, language),
    rows: [],
    total: toRow(ROW.all, REPORT_WORDS.total[language], total, [null, null]),
    isTimeline: grouper?.period !== undefined,
    truncated: groups.length > limit,
    narrowed: !records.reachesAllListed,
    confidential: total.confidential || undefined,
  };
  if (!grouper) return result;

  const shown = arrange(grouper, groups.slice(0, limit));
  const nameOf = await groupNamer(context, grouper, shown);
  return {
    ...result,
    heading: grouper.steps ? REPORT_WORDS.reached[language] : columnName(grouper.column, language),
    rows: shown.map((group, index) =>
      toRow(rowKey(grouper, group.key), nameOf(group.key), group, [
        percentage(group, shown[index - 1]),
        percentage(group, shown[0]),
      ]),
    ),
  };
}

/** Throws what running the report would, without running it. */
export function checkReport(context: Context, definition: Definition): void {
  queryOf(context, definition, "list");
}

/** Exactly the records that one row counts, newest first. */
export async function listRowRecords(
  context: Context,
  definition: Definition,
  { row, ...page }: { row: string; limit: number; cursor?: string },
): Promise<RowRecords> {
  const { records, grouper, measures } = queryOf(context, definition, "list");
  const { filters = [], condition } = pickRow(grouper, row);
  const picked = [...filters.map((filter) => records.filter(filter)), ...(condition ? [condition] : [])];
  const measured = measures.map(({ column }) => column?.field);
  const { items, next } = await records.where(allOf(picked)).page({ ...page, count: false }, measured);
  // Where filters alone pick the same records, the screen can open them as a list.
  const isPlainList = !condition && records.reachesAllListed;
  return { items, next, filters: isPlainList ? [...definition.filters, ...filters] : undefined };
}
