import { parentPort, workerData } from "node:worker_threads";
import { IMPORT_LIMITS } from "../../../model/import/reading.ts";
import { Problem } from "../../core/problem.ts";
import { unescapeText } from "./csv-escape.ts";
import type { Merge } from "./merged-cells.ts";
import { type ReadCell, type Row, rowCollector, tooManyColumns } from "./sheet.ts";
import { type Attributes, openArchive, type ReadPart } from "./xlsx-archive.ts";
import { numberCell } from "./xlsx-numbers.ts";
import { RichText, readWorkbook, type Workbook } from "./xlsx-workbook.ts";

// The sheet's XML is parsed here as a stream, keeping error cells and number formats (which hold the leading zeros of
// postcodes and phone numbers). exceljs's ordinary reader keeps both too, but loads the whole workbook into memory.

export interface XlsxJob {
  bytes: Uint8Array;
  /** By default, the first visible one. */
  sheet?: string;
}

export type XlsxMessage =
  | { rows: Row[] }
  | { sheet: string; sheets: Workbook["sheets"]; merges: Merge[] }
  | { problem: Pick<Problem, "status" | "code" | "message" | "members"> };

const ROWS_AT_ONCE = 1000;

function send(message: XlsxMessage): void {
  parentPort?.postMessage(message);
}

function columnIndex(place: string): number {
  let number = 0;
  for (let at = 0; place.charCodeAt(at) >= 65; at++) number = number * 26 + (place.charCodeAt(at) & 31);
  return number - 1;
}

function verticalMerge(range: string): Merge[] {
  const [top = 0, bottom = 0] = range.match(/\d+/g)?.map(Number) ?? [];
  return bottom > top ? [{ column: columnIndex(range), top, bottom }] : [];
}

function toCell(workbook: Workbook, { t: type, s: style }: Attributes, stored: string): ReadCell {
  const { strings, formats, system, isOwnExport } = workbook;
  if (stored === "") return stored;
  if (type === "s" || type === "str" || type === "inlineStr") {
    const text = type === "s" ? strings[Number(stored)] : stored;
    if (text === undefined) return { text: "", isError: true };
    // A CSV export that was saved again as a workbook still has its apostrophes.
    return isOwnExport ? text : unescapeText(text);
  }
  if (type === "b") return /^(1|true)$/.test(stored) ? "TRUE" : "FALSE";
  if (type === "e") return { text: stored, isError: true };
  if (type === "d") return stored.replace(/Z$/, "").replace(/T00:00(:00(\.0+)?)?$/, "");
  return numberCell(stored, formats[Number(style ?? 0)] ?? { kind: "plain" }, system);
}

function readRows(readPart: ReadPart, workbook: Workbook, path: string): Merge[] {
  const rows: Row[] = [];
  const merges: Merge[] = [];
  const collect = rowCollector((row) => rows.push(row) >= ROWS_AT_ONCE && send({ rows: rows.splice(0) }));
  const text = new RichText();
  let [number, column] = [0, -1];
  let cells: ReadCell[] = [];
  let attributes: Attributes = {};
  let hasFormula = false;

  const endCell = (): void => {
    const stored = text.take();
    const lacksResult = hasFormula && stored === "" && attributes.t !== "str";
    const cell: ReadCell = lacksResult ? { text: "=", isError: true } : toCell(workbook, attributes, stored);
    if (cell === "") return;
    if (column >= IMPORT_LIMITS.columns) throw tooManyColumns();
    while (cells.length < column) cells.push("");
    cells[column] = cell;
  };
  const isThere = readPart(path, {
    open(tag, given) {
      // A row or a cell that does not say where it is follows the one before.
      if (tag === "row") [number, column, cells] = [Number(given.r) || number + 1, -1, []];
      if (tag === "c") [column, attributes, hasFormula] = [given.r ? columnIndex(given.r) : column + 1, given, false];
      if (tag === "f") hasFormula = true;
      if (tag === "mergeCell") merges.push(...verticalMerge(given.ref ?? ""));
      text.open(tag);
    },
    text: (piece) => text.add(piece),
    close(tag) {
      text.close(tag);
      if (tag === "c") endCell();
      if (tag === "row") collect({ number, cells });
    },
  });
  if (!isThere) throw new Error("The sheet is missing.");
  send({ rows });
  return merges;
}

function read({ bytes, sheet: wanted }: XlsxJob): void {
  const readPart = openArchive(bytes);
  const workbook = readWorkbook(readPart);
  const { sheets } = workbook;
  const sheet = wanted === undefined ? sheets[0] : sheets.find(({ name }) => name === wanted);
  if (!sheet) {
    const names = sheets.map(({ name }) => name).join(", ");
    throw new Problem(400, "unknown-sheet", `The file has no such sheet. It has: ${names}.`, { names });
  }
  send({ sheet: sheet.name, sheets, merges: readRows(readPart, workbook, sheet.path) });
}

try {
  read(workerData);
} catch (error) {
  const detail = "The XLSX file is damaged or incomplete. Open it in a spreadsheet program and save it again.";
  const { status, code, message, members } =
    error instanceof Problem ? error : new Problem(400, "damaged-file", detail);
  send({ problem: { status, code, message, members } });
}
