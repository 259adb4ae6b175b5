import type { Question, ReadOptions } from "../../../../model/api/transfer/imports.ts";
import { DECIMAL_MARKS, type DecimalMark } from "../../../../model/import/reading.ts";
import type { Table } from "../../../lib/spreadsheets/read.ts";
import { DateEvidence } from "../../../lib/spreadsheets/read-dates.ts";
import { DecimalEvidence } from "../../../lib/spreadsheets/read-numbers.ts";
import type { ReadCell } from "../../../lib/spreadsheets/sheet.ts";
import { slices } from "../../../queue/slices.ts";
import type { Column } from "./layout.ts";

/** Nobody writes an amount with a third decimal that is zero, but 4.500 is how many write 4500. */
const GROUPED_WITH_POINT = /\.\d\d0(?!\d)/;

async function gather<Evidence extends { add(cell: ReadCell): void }>(
  { rows }: Table,
  column: Column,
  evidence: Evidence,
): Promise<Evidence> {
  for await (const slice of slices(rows)) for (const row of slice) evidence.add(column.cellIn(row));
  return evidence;
}

async function settleDates(table: Table, column: Column, { dateOrder }: ReadOptions): Promise<Question[]> {
  const { orders, example } = (await gather(table, column, new DateEvidence(column.lastYear))).verdict();
  column.dateOrder = (example && dateOrder) || orders[0] || "day-first";
  if (!example) return [];
  return [{ option: "dateOrder", column: column.header, example, answers: orders, answered: Boolean(dateOrder) }];
}

/** A column's own cells decide, then the caller, then the file's other numbers. A point is the rule unless something speaks against it. */
async function settleNumbers(table: Table, columns: Column[], { decimalMark }: ReadOptions): Promise<Question[]> {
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

/** Sets each column's order of day and month and its decimal mark, and gives what only the user can tell. */
export async function settleConventions(table: Table, columns: Column[], options: ReadOptions): Promise<Question[]> {
  const ofType = (...types: string[]): Column[] => columns.filter(({ target }) => types.includes(target.type));
  const questions = await settleNumbers(table, ofType("number", "currency"), options);
  for (const column of ofType("date", "date-time")) questions.push(...(await settleDates(table, column, options)));
  return questions;
}
