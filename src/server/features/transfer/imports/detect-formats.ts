import type { Question, ReadOptions } from "../../../../model/api/transfer/imports.ts";
import { DECIMAL_MARKS, type DecimalMark } from "../../../../model/import/reading.ts";
import type { Table } from "../../../lib/spreadsheets/read.ts";
import { DateEvidence } from "../../../lib/spreadsheets/read-dates.ts";
import { DecimalEvidence } from "../../../lib/spreadsheets/read-numbers.ts";
import type { ReadCell } from "../../../lib/spreadsheets/sheet.ts";
import { slices } from "../../../queue/slices.ts";
import type { Column } from "./columns.ts";
import { dateOrderIn } from "./remarks.ts";

/** An amount such as 4.500 is more likely 4500 with a thousands separator than 4.5 with three decimals. */
const GROUPED_WITH_POINT = /\.\d\d0(?!\d)/;

async function gather<Evidence extends { add(cell: ReadCell): void }>(
  { rows }: Table,
  column: Column,
  evidence: Evidence,
): Promise<Evidence> {
  for await (const slice of slices(rows)) for (const row of slice) evidence.add(column.cellIn(row));
  return evidence;
}

/**
 * Chooses each column's date order: from its own cells if they show it, else from the caller's option, else from its
 * header, else from the file's other columns.
 */
async function detectDateOrders(table: Table, columns: Column[], { dateOrder }: ReadOptions): Promise<Question[]> {
  const verdicts = new Map<Column, ReturnType<DateEvidence["verdict"]>>();
  for (const column of columns)
    verdicts.set(column, (await gather(table, column, new DateEvidence(column.lastYear))).verdict());
  const ofFile = new Set([...verdicts.values()].flatMap(({ orders }) => (orders.length === 1 ? orders : [])));
  return [...verdicts].flatMap(([column, { orders, example }]): Question[] => {
    const hints = [dateOrderIn(column.header), ...(ofFile.size === 1 ? ofFile : [])];
    const hinted = hints.find((order) => order && orders.includes(order));
    column.dateOrder = (example && (dateOrder ?? hinted)) || orders[0] || "day-first";
    if (!example || hinted) return [];
    return [{ option: "dateOrder", column: column.header, example, answers: orders, answered: Boolean(dateOrder) }];
  });
}

/**
 * Chooses each column's decimal mark: from its own cells if they show it, else from the caller's option, else from the
 * file's other columns, else a point.
 */
async function detectDecimalMarks(table: Table, columns: Column[], { decimalMark }: ReadOptions): Promise<Question[]> {
  const found = new Map<Column, DecimalEvidence>();
  for (const column of columns) found.set(column, await gather(table, column, new DecimalEvidence()));
  const only = (marks: Set<DecimalMark>): DecimalMark | undefined => (marks.size === 1 ? [...marks][0] : undefined);
  const ofFile = new Set([...found.values()].flatMap(({ marks }) => [...marks]));
  return [...found].flatMap(([column, { marks, doubtful }]): Question[] => {
    column.decimalMark = only(marks) ?? decimalMark ?? only(ofFile) ?? "point";
    if (only(marks) ?? only(ofFile)) return [];
    const isSuspect = (text: string): boolean =>
      table.separator === "semicolon" ||
      ofFile.size > 1 ||
      (column.target.type === "currency" && GROUPED_WITH_POINT.test(text));
    const example = doubtful.find(isSuspect) ?? (marks.size > 1 ? found.get(column)?.example : undefined);
    const question = { column: column.header, answers: [...DECIMAL_MARKS], answered: Boolean(decimalMark) };
    return example ? [{ ...question, option: "decimalMark", example }] : [];
  });
}

/** Sets each column's date order and decimal mark. Returns a question for the user wherever the file is ambiguous. */
export async function detectFormats(table: Table, columns: Column[], options: ReadOptions): Promise<Question[]> {
  const ofType = (...types: string[]): Column[] => columns.filter(({ target }) => types.includes(target.type));
  const questions = await detectDecimalMarks(table, ofType("number", "currency"), options);
  return [...questions, ...(await detectDateOrders(table, ofType("date", "date-time"), options))];
}
