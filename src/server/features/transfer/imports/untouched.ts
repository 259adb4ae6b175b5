import type { RecordView } from "../../../../model/api/records/records.ts";
import { FIELD_TYPES, type Value } from "../../../../model/field-types/index.ts";
import { RESTRICTED } from "../../../../model/import/columns.ts";
import { LANGUAGES } from "../../../../model/language.ts";
import { wallClock } from "../../../../model/time.ts";
import type { Workspace } from "../../../core/workspace.ts";
import { plainNumber } from "../../../lib/spreadsheets/cells.ts";
import { type ReadCell, textOf } from "../../../lib/spreadsheets/sheet.ts";
import { readPlainly } from "./cell-values.ts";
import type { Column } from "./layout.ts";

function heldBy(record: RecordView, { target: { key, field } }: Column): Value | null {
  return (field ? record.values[key] : record[key as "owner" | "department" | "phase"]) ?? null;
}

/** The ways in which a file shows a value. */
function shownAs(workspace: Workspace, record: RecordView, column: Column, held: Value): (string | null | undefined)[] {
  const { key, type, options = [] } = column.target;
  const link = record.links[key];
  if (link) return "restricted" in link ? ["", ...Object.values(RESTRICTED)] : [link.title];
  if (type === "user") return [workspace.users.get(String(held))?.name];
  if (type === "department") return [workspace.departments.get(String(held))?.name];
  if (type === "choice" || type === "multi-choice")
    return LANGUAGES.map((language) => FIELD_TYPES[type].format(held, { ...workspace.company, language, options }));
  if (typeof held === "number") return column.decimalMark === "point" ? [plainNumber(held)] : [];
  return FIELD_TYPES[type].order === "text" ? [String(held)] : [];
}

/**
 * Whether a cell only says what the user sees on the record now. Such a cell is not read at all, so a
 * shared name is no ambiguity, and a blank never clears what the user cannot see.
 */
export function isUntouched(
  workspace: Workspace,
  record: RecordView | undefined,
  column: Column,
  cell: ReadCell,
): boolean {
  const held = record ? heldBy(record, column) : null;
  if (!record || held === null) return cell === "";
  if (column.target.type === "date-time") {
    return readPlainly(cell, column) === wallClock(String(held), workspace.company.timeZone);
  }
  return shownAs(workspace, record, column, held).some((shown) => shown?.trim() === textOf(cell));
}
