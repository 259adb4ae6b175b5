import type { RecordView } from "../../../../model/api/records/records.ts";
import { FIELD_TYPES, type Value } from "../../../../model/field-types/index.ts";
import { LINK_PLACEHOLDERS } from "../../../../model/import/columns.ts";
import { LANGUAGES } from "../../../../model/language.ts";
import { wallClock } from "../../../../model/time.ts";
import type { Workspace } from "../../../core/workspace.ts";
import { plainNumber } from "../../../lib/spreadsheets/cells.ts";
import { type ReadCell, textOf } from "../../../lib/spreadsheets/sheet.ts";
import { readCanonical } from "./cell-values.ts";
import type { Column } from "./columns.ts";

function storedValue(record: RecordView, { target: { key, field } }: Column): Value | null {
  return (field ? record.values[key] : record[key as "owner" | "department" | "phase"]) ?? null;
}

/** The ways in which a file shows a value. */
function shownAs(
  workspace: Workspace,
  record: RecordView,
  column: Column,
  stored: Value,
): (string | null | undefined)[] {
  const { key, type, options = [] } = column.target;
  const link = record.links[key];
  if (link) return "restricted" in link ? ["", ...LINK_PLACEHOLDERS] : [link.title];
  if (type === "user") return [workspace.users.get(String(stored))?.name];
  if (type === "department") return [workspace.departments.get(String(stored))?.name];
  if (type === "choice" || type === "multi-choice")
    return LANGUAGES.map((language) => FIELD_TYPES[type].format(stored, { ...workspace.company, language, options }));
  if (typeof stored === "number") return column.decimalMark === "point" ? [plainNumber(stored)] : [];
  return FIELD_TYPES[type].order === "text" ? [String(stored)] : [];
}

/**
 * Whether a cell just repeats what the user sees on the record, as in an exported file that was not edited. An update
 * skips such a cell, so a name that two records share is not an error, and a blank never clears a value that the user
 * cannot see.
 */
export function isUntouched(
  workspace: Workspace,
  record: RecordView | undefined,
  column: Column,
  cell: ReadCell,
): boolean {
  const stored = record ? storedValue(record, column) : null;
  if (!record || stored === null) return cell === "";
  if (column.target.type === "date-time") {
    return readCanonical(cell, column) === wallClock(String(stored), workspace.company.timeZone);
  }
  return shownAs(workspace, record, column, stored).some((shown) => shown?.trim() === textOf(cell));
}
