import type { ReadOptions } from "../../../model/api/transfer/imports.ts";
import { type Encoding, IMPORT_LIMITS, type Separator } from "../../../model/import/reading.ts";
import { Problem } from "../../core/problem.ts";
import { kindOf } from "./file-kind.ts";
import { findHeader, type IsHeader, knownHeaders } from "./header.ts";
import { type Stray, separateNotes } from "./notes.ts";
import { filledCells, type Row, TOP_ROWS, textOf, tooManyRows } from "./sheet.ts";

/** How many sheets are tried in search of one with known headers, behind a cover or a page of notes. */
const SHEETS_TRIED = 5;
const MAX_HEADER_LENGTH = 250;

/** A file as a header and the rows below it, with how it was read. */
export interface Table {
  /** A column that has cells but no header has an empty one here. */
  header: string[];
  /** 0 where the file has no header. */
  headerRow: number;
  /** The text above the header, such as a title or 単位：万円. */
  captions: string[];
  /** In a text file, a cell beyond this many has been pushed there by an unquoted separator. */
  width: number;
  rows: Row[];
  /** The numbers of the rows that were left out as totals, footers and page numbers. */
  notes: number[];
  /** Those of `rows` that may be a record or a note. */
  strays: Map<Row, Stray>;
  encoding?: Encoding;
  separator?: Separator;
  sheet?: string;
  sheets?: string[];
}

function toTable(
  all: Row[],
  isHeader: IsHeader,
  { noHeader, headerRow }: ReadOptions,
): Omit<Table, "sheet" | "sheets"> {
  if (all.length === 0) throw new Problem(400, "empty-file", "The file is empty.");
  const { titles, number, rows: own } = findHeader(all, isHeader, noHeader ? 0 : headerRow);
  const [top, bottom] = [own[0]?.number ?? 0, own.at(-1)?.number ?? 0];
  // Reports repeat their header on every page.
  const repeated = own.map(({ cells }) => cells).filter((cells) => cells.length > 1);
  const isRepeat = ({ cells }: Row): boolean => repeated.some((each) => each.every((title, at) => cells[at] === title));
  const below = all.filter((row) => row.number > bottom && !isRepeat(row));
  const span = own.length > 0 && own[0]?.span ? Math.max(...own.map((row) => row.span ?? 0)) : undefined;
  const { rows, notes, strays } = separateNotes(below, own.length > 0 ? titles.length : (below[0]?.cells.length ?? 0));
  if (rows.length > IMPORT_LIMITS.rows) throw tooManyRows();
  const length = rows.reduce((most, { cells }) => Math.max(most, cells.length), titles.length);
  const header = Array.from({ length }, (_, at) =>
    (titles[at] ?? "").slice(0, MAX_HEADER_LENGTH).replaceAll("\0", "").toWellFormed(),
  );
  const above = all.slice(0, TOP_ROWS).filter((row) => row.number < top);
  const captions = above.flatMap(filledCells).map((cell) => textOf(cell).slice(0, MAX_HEADER_LENGTH));
  return { header, headerRow: number, captions, width: span ?? length, rows, notes, strays };
}

async function readWorkbookTable(bytes: Buffer, options: ReadOptions, isHeader: IsHeader): Promise<Table> {
  const { readXlsx } = await import("./read-xlsx.ts");
  const first = await readXlsx(bytes, options.sheet);
  const isKnown = ({ rows }: typeof first): boolean =>
    rows.slice(0, TOP_ROWS).some((row) => knownHeaders(row, isHeader) > 0);
  const others =
    options.sheet === undefined ? first.sheets.slice(1, SHEETS_TRIED).filter(({ isHidden }) => !isHidden) : [];
  let chosen = first;
  for (const { name } of others) {
    if (isKnown(chosen)) break;
    const next = await readXlsx(bytes, name);
    if (isKnown(next) || chosen.rows.length === 0) chosen = next;
  }
  const sheets = first.sheets.map(({ name }) => name);
  return { ...toTable(chosen.rows, isHeader, options), sheet: chosen.sheet, sheets };
}

/**
 * Reads a CSV, TSV or XLSX file. `isHeader` recognises the caller's column names, so that the header row can be found
 * below any titles.
 */
export async function readTable(bytes: Buffer, options: ReadOptions, isHeader: IsHeader): Promise<Table> {
  if (kindOf(bytes) === "xlsx") return readWorkbookTable(bytes, options, isHeader);
  const { readCsv } = await import("./read-csv.ts");
  const { rows, ...reading } = await readCsv(bytes, { ...options, isHeader });
  return { ...toTable(rows, isHeader, options), ...reading };
}
