import type { RowFaultCode } from "../../../../model/import/faults.ts";
import { looksLikeName } from "../../../lib/spreadsheets/notes.ts";
import type { Table } from "../../../lib/spreadsheets/read.ts";
import { type Row, textOf } from "../../../lib/spreadsheets/sheet.ts";
import type { Column } from "./columns.ts";

// Text with a separator or a line break needs quotation marks. Without them its row has too many cells or too few, but
// so have the rows of files that are only untidy. These checks look for the signs that tell the two apart.

/** The rows that cannot be read as one record each, with the reason. */
export function findMisshapenRows({ rows, width, strays }: Table, columns: Column[]): Map<Row, RowFaultCode> {
  const found = new Map<Row, RowFaultCode>(strays);
  const targets = new Map(columns.flatMap(({ target, indexes }) => indexes.map((index) => [index, target] as const)));
  const isProse = (index: number): boolean => {
    const { type = "long-text", key } = targets.get(index) ?? {};
    return type === "long-text" || key === "address";
  };
  const takesAnything = (index: number): boolean => isProse(index) || targets.get(index)?.type === "text";
  const hasFullRow = rows.some(({ span }) => span === width);
  // A program that writes the empty cells at the end of one row writes them in every row.
  const isPadded = rows.some(({ span, cells }) => span === width && cells.length < width);

  const isShifted = ({ cells, isUneven }: Row): boolean =>
    cells.some((cell, index) => {
      const [text, next] = [textOf(cell), textOf(cells[index + 1])];
      if (text === "" || next === "") return false;
      if (/^\D?\d{1,3}$/.test(text) && /^\d{3}(\.\d+)?\D?$/.test(next)) return true;
      if (targets.get(index + 1)?.key === "postcode" && /^\D*$|\p{Script=Han}/u.test(next)) return true;
      return isUneven || (hasFullRow && takesAnything(index) && takesAnything(index + 1));
    });

  const continues = (above: Row, row: Row): boolean => {
    const [before = width, own = width] = [above.span, row.span];
    if (row.number !== above.number + 1 || !/\p{L}/u.test(textOf(above.cells[before - 1]))) return false;
    if (!isProse(before - 1) && !found.has(above)) return false;
    if (isPadded) return true;
    if (before >= width || found.has(above)) return own === 1 && !looksLikeName(textOf(row.cells[0]));
    const hasStrayAddress = row.cells.some(
      (cell, at) => /\S@\S/.test(textOf(cell)) && targets.get(at)?.type !== "email",
    );
    return before + own - 1 === width && (hasStrayAddress || (hasFullRow && /^\p{Ll}/u.test(textOf(row.cells[0]))));
  };

  rows.forEach((row, index) => {
    const { span = width, cells } = row;
    if (span === width || found.has(row)) return;
    const above = rows[index - 1];
    if (cells.length > width || (span > width && isShifted(row))) found.set(row, "extra-cells");
    else if (span < width && above && continues(above, row)) {
      found.set(row, "broken-line");
      if ((above.span ?? width) < width) found.set(above, "broken-line");
    }
  });
  return found;
}
