import { IMPORT_LIMITS } from "../../../model/import/reading.ts";
import { Problem } from "../../core/problem.ts";

/** A cell of a workbook that is more than text. `text` is how it reads when its field wants text. */
export interface TypedCell {
  text: string;
  /** With a point and no grouping. A percentage is the number that it shows. */
  number?: string;
  /** The number's format has a unit such as 万円, which `number` includes, so a unit in the header does not apply. */
  hasUnit?: true;
  /** The sign or code of a currency that the number's format shows. */
  currency?: string;
  /** `YYYY-MM-DDTHH:mm:ss`, where the number can stand for a time in the workbook's date system. */
  moment?: string;
  /** An error such as #N/A, or a formula that was saved without its result. */
  isError?: true;
}

export type ReadCell = string | TypedCell;

/** A non-empty row, without its trailing empty cells. `number` is the row number that a spreadsheet shows. */
export interface Row {
  number: number;
  cells: ReadCell[];
  /** In a text file, how many cells the line has, the empty ones included. */
  span?: number;
  /** In a text file, a space follows some of the line's separators and not others, as in `Ann,1 High St, Leeds`. */
  isUneven?: true;
  /** In a workbook, one of its cells is merged with the cell above. */
  isMerged?: true;
}

/** The header is among this many rows at the top. */
export const TOP_ROWS = 30;
/** Excel's maximum row number. It limits empty rows too, since they also take time to read. */
const MAX_ROW_NUMBER = 1_048_576;

export function textOf(cell: ReadCell | undefined = ""): string {
  return typeof cell === "string" ? cell : cell.text;
}

export function filledCells({ cells }: Row): ReadCell[] {
  return cells.filter((cell) => cell !== "");
}

export function tooManyCells(): Problem {
  const limit = IMPORT_LIMITS.cells;
  return new Problem(413, "too-many-cells", `The file has more than ${limit} cells. Split it.`, { limit });
}

export function columnName(index: number): string {
  return (index < 26 ? "" : columnName(Math.floor(index / 26) - 1)) + String.fromCharCode(65 + (index % 26));
}

export function tooManyRows(limit: number = IMPORT_LIMITS.rows): Problem {
  return new Problem(413, "too-many-rows", `The file has more than ${limit} rows. Split it.`, { limit });
}

export function tooManyColumns(): Problem {
  const limit = IMPORT_LIMITS.columns;
  return new Problem(413, "too-many-columns", `The file has more than ${limit} columns. Remove some.`, { limit });
}

/** Gathers a file's rows without their padding, and stops the reading as soon as a limit is passed. */
export function rowCollector(keep: (row: Row) => void): (row: Row) => void {
  let [rows, cellCount] = [0, 0];
  return ({ number, cells: given, span }) => {
    if (number > MAX_ROW_NUMBER) throw tooManyRows();
    const width = given.findLastIndex((cell) => typeof cell !== "string" || /\S/.test(cell)) + 1;
    if (width === 0) return;
    if (width > IMPORT_LIMITS.columns) throw tooManyColumns();
    if (++rows > IMPORT_LIMITS.rows + TOP_ROWS) throw tooManyRows();
    cellCount += width;
    if (cellCount > IMPORT_LIMITS.cells) throw tooManyCells();
    keep({ number, span, cells: given.slice(0, width).map((cell) => (typeof cell === "string" ? cell.trim() : cell)) });
  };
}
