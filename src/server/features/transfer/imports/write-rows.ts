import type { RecordInput, RecordView } from "../../../../model/api/records/records.ts";
import type { RowFault } from "../../../../model/api/transfer/imports.ts";
import type { Context } from "../../../core/context.ts";
import { createRecords, type Outcome, readSeenRecords, updateRecords } from "../../../guard/index.ts";
import type { Row } from "../../../lib/spreadsheets/sheet.ts";
import type { Plan, ReadColumn } from "./plan.ts";
import { faultsOf, rowFault, shapeFaults } from "./row-faults.ts";
import { isUntouched } from "./untouched.ts";

/** The result of one row. With no faults and no outcome, the row matched an existing record and was skipped. */
export interface RowResult {
  row: Row;
  faults: RowFault[];
  outcome?: Outcome;
}

/**
 * Stands in for an unreadable cell. No field accepts it, so the guard refuses the row and still reports the row's other
 * faults.
 */
const UNREADABLE = Object.freeze({});

function toInput({ workspace }: Context, plan: Plan, { row, faults }: RowResult, record?: RecordView): RecordInput {
  const isUpdate = plan.mode === "update";
  const values: Record<string, unknown> = {};
  const system: Record<string, unknown> = {};
  const mayClear = ({ target }: ReadColumn): boolean =>
    isUpdate && plan.options.blanks === "clear" && target.key !== "owner" && target.key !== "phase";
  for (const column of plan.columns) {
    const { key, field } = column.target;
    const cell = column.cellIn(row);
    if (isUpdate && (key === "id" || plan.keyColumns.includes(column))) continue;
    if (isUpdate && !column.hasKey?.(row) && isUntouched(workspace, record, column, cell)) continue;
    const reading = column.read(cell, row);
    if ("fault" in reading) faults.push(rowFault(row, column, reading.fault, reading.params));
    const value = "fault" in reading ? UNREADABLE : reading.value;
    if (value === null && (!mayClear(column) || isUntouched(workspace, record, column, ""))) continue;
    if (key === "createdAt" && !field) system.originalDate = new Date(String(value));
    else (field ? values : system)[key] = value;
  }
  return { ...system, values };
}

/** Writes a batch of rows through the guard, in the caller's transaction. */
export async function writeRows(context: Context, plan: Plan, rows: Row[]): Promise<RowResult[]> {
  const { menu, mode, layout, matches } = plan;
  const results = rows.map((row): RowResult => {
    const [match, ofShape] = [matches.get(row), shapeFaults(layout, row)];
    return { row, faults: ofShape.length === 0 && Array.isArray(match) ? match : ofShape };
  });
  const toWrite = results.filter(({ row, faults }) => faults.length === 0 && (mode === "update" || !matches.has(row)));
  let outcomes: Outcome[];
  if (mode === "import") {
    outcomes = await createRecords(
      context,
      menu,
      mode,
      toWrite.map((each) => toInput(context, plan, each)),
    );
  } else {
    const idOf = ({ row }: RowResult): string => String(matches.get(row));
    const seen = await readSeenRecords(context, toWrite.map(idOf));
    const inputs = toWrite.map((each) => ({ ...toInput(context, plan, each, seen.get(idOf(each))), id: idOf(each) }));
    outcomes = await updateRecords(context, menu, mode, inputs);
  }

  toWrite.forEach((result, index) => {
    const outcome = outcomes[index];
    result.outcome = outcome;
    if (!outcome || !("problem" in outcome)) return;
    const isNew = ({ letter }: RowFault): boolean => !result.faults.some((known) => known.letter === letter);
    result.faults.push(...faultsOf(context, layout, result.row, outcome.problem).filter(isNew));
  });
  return results;
}
