import { constants, deflateRawSync } from "node:zlib";
import { Zip, ZipPassThrough } from "fflate";
import { Problem } from "../../core/problem.ts";
import { type Cell, fitsSpreadsheet, inPieces, plainNumber, type Rows } from "./cells.ts";
import { columnName } from "./sheet.ts";
import { FIXED_PARTS, SHEET_END, SHEET_PATH, SHEET_START, STYLES } from "./xlsx-parts.ts";

// The sheet is written here because exceljs does not wait for a slow reader, and so holds the file in memory.

/** The maximum number of rows in an Excel sheet, not counting the header. */
export const MAX_XLSX_ROWS = 1_048_575;
/** The maximum size of a zip entry without ZIP64. */
const MAX_SHEET_BYTES = 2 ** 32 - 1;
const DAY = 86_400_000;
const DAY_ZERO = Date.UTC(1899, 11, 30);
/** Spreadsheets disagree about earlier days. */
const FIRST_DATE = "1900-03-01";
const ENTITIES: Record<string, string> = { "&": "&amp;", "<": "&lt;", ">": "&gt;" };
/** What XML cannot hold is written as `_x0001_`, and so is the first character of text that looks like that. */
const ESCAPED = /[&<>\ufffe\uffff]|[^\t\n -\uffff]|_(?=x[\da-fA-F]{4})/g;

export function tooLargeForXlsx(): Problem {
  return new Problem(413, "too-large-for-xlsx", "This is more than an Excel sheet holds. Narrow it down, or use CSV.", {
    limit: MAX_XLSX_ROWS,
  });
}

/** Compresses with Node's own zlib, which is several times as fast as JavaScript. */
class DeflatedEntry extends ZipPassThrough {
  override compression = 8;

  protected override process(chunk: Uint8Array, final: boolean): void {
    const finishFlush = final ? constants.Z_FINISH : constants.Z_SYNC_FLUSH;
    this.ondata(null, deflateRawSync(chunk, { level: 3, finishFlush }), final);
  }
}

function escapeCharacter(character: string): string {
  return ENTITIES[character] ?? `_x${character.charCodeAt(0).toString(16).toUpperCase().padStart(4, "0")}_`;
}

function textCell(place: string, text: string, style: number = STYLES.text): string {
  const escaped = text.replace(ESCAPED, escapeCharacter);
  const space = /^\s|\s$|\n/.test(text) ? ' xml:space="preserve"' : "";
  return `<c r="${place}" s="${style}" t="inlineStr"><is><t${space}>${escaped}</t></is></c>`;
}

function timeCell(place: string, shown: string, style: number): string {
  if (shown < FIRST_DATE) return textCell(place, shown.replace("T", " "));
  const days = (Date.parse(shown.includes("T") ? `${shown}Z` : shown) - DAY_ZERO) / DAY;
  return `<c r="${place}" s="${style}"><v>${days}</v></c>`;
}

function xlsxCell(place: string, cell: Cell): string {
  if (cell === null || cell === "") return "";
  if (typeof cell === "string") return textCell(place, cell);
  if (typeof cell === "object" && "date" in cell) return timeCell(place, cell.date, STYLES.date);
  if (typeof cell === "object" && "dateTime" in cell) return timeCell(place, cell.dateTime, STYLES.dateTime);
  const number = plainNumber(cell);
  return fitsSpreadsheet(number) ? `<c r="${place}"><v>${number}</v></c>` : textCell(place, number);
}

function sheetPieces(header: string[], rows: Rows): AsyncGenerator<string> {
  const titles = header.map((title, index) => textCell(`${columnName(index)}1`, title, STYLES.header));
  let line = 1;
  return inPieces(`${SHEET_START}<row r="1">${titles.join("")}</row>`, rows, (row) => {
    if (line++ > MAX_XLSX_ROWS) throw tooLargeForXlsx();
    return `<row r="${line}">${row.map((cell, index) => xlsxCell(columnName(index) + line, cell)).join("")}</row>`;
  });
}

export async function* writeXlsx(header: string[], rows: Rows): AsyncGenerator<Uint8Array> {
  const written: Uint8Array[] = [];
  const zip = new Zip((error, bytes) => {
    if (error) throw error;
    written.push(bytes);
  });
  const begin = (path: string): DeflatedEntry => {
    const entry = new DeflatedEntry(path);
    zip.add(entry);
    return entry;
  };
  for (const [path, xml] of Object.entries(FIXED_PARTS)) begin(path).push(Buffer.from(xml), true);

  const sheet = begin(SHEET_PATH);
  for await (const piece of sheetPieces(header, rows)) {
    sheet.push(Buffer.from(piece));
    if (sheet.size + SHEET_END.length > MAX_SHEET_BYTES) throw tooLargeForXlsx();
    yield Buffer.concat(written.splice(0));
  }
  sheet.push(Buffer.from(SHEET_END), true);
  zip.end();
  yield Buffer.concat(written);
}
