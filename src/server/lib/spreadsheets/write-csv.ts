import { type Cell, fitsSpreadsheet, inPieces, plainNumber, type Rows } from "./cells.ts";
import { escapeText } from "./csv-escape.ts";

export type CsvEncoding = "utf-8" | "cp932";

/** Without it, Excel reads UTF-8 as the local code page. */
const BYTE_ORDER_MARK = "\ufeff";

function csvCell(cell: Cell): string {
  if (cell === null) return "";
  if (typeof cell === "string") {
    const text = escapeText(cell);
    // Other separators are quoted too, for readers that guess which one a file uses.
    return /[",;|\t\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
  }
  if (typeof cell === "object" && "date" in cell) return cell.date;
  if (typeof cell === "object" && "dateTime" in cell) return cell.dateTime.replace("T", " ");
  const number = plainNumber(cell);
  return fitsSpreadsheet(number) ? number : escapeText(number);
}

function csvLine(row: Cell[]): string {
  return `${row.map(csvCell).join(",")}\r\n`;
}

/** In CP932, a character that it lacks becomes a question mark. */
export async function* writeCsv(header: string[], rows: Rows, encoding: CsvEncoding): AsyncGenerator<Uint8Array> {
  const iconv = encoding === "cp932" ? (await import("iconv-lite")).default : undefined;
  // Excel takes a file that begins with the bare letters ID for another format, SYLK.
  const start = iconv ? csvLine(header).replace(/^ID[^,\r]*/, '"$&"') : BYTE_ORDER_MARK + csvLine(header);
  for await (const piece of inPieces(start, rows, csvLine)) {
    yield iconv ? iconv.encode(piece, "cp932") : Buffer.from(piece);
  }
}
