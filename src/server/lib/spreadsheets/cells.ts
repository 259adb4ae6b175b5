import Big from "big.js";

/**
 * A cell to write. A string is always written as text. Exact amounts, dates (`YYYY-MM-DD`) and clock times
 * (`YYYY-MM-DDTHH:mm:ss`) are wrapped in an object that names their type.
 */
export type Cell = string | number | null | { decimal: string } | { date: string } | { dateTime: string };

export type Rows = Iterable<Cell[]> | AsyncIterable<Cell[]>;

/** A spreadsheet rounds a number with more digits than this. */
const EXACT_DIGITS = 15;
const PIECE_LENGTH = 64 * 1024;

/** A number as plain digits, because not every program can read an exponent. */
export function plainNumber(cell: number | { decimal: string }): string {
  if (typeof cell !== "number") return cell.decimal;
  const text = String(cell);
  return text.includes("e") ? new Big(cell).toFixed() : text;
}

/** Whether a spreadsheet can hold this number without rounding it. */
export function fitsSpreadsheet(number: string): boolean {
  return number.length <= EXACT_DIGITS || number.replace(/^[-0.]+|\./g, "").length <= EXACT_DIGITS;
}

/** The rows as text, in pieces of a size that is cheap to send and to hold. The header comes with the first rows. */
export async function* inPieces(start: string, rows: Rows, write: (row: Cell[]) => string): AsyncGenerator<string> {
  let piece = start;
  for await (const row of rows) {
    piece += write(row);
    if (piece.length < PIECE_LENGTH) continue;
    yield piece;
    piece = "";
  }
  if (piece !== "") yield piece;
}
