import type { ReadOptions } from "../../../model/api/transfer/imports.ts";
import { type Encoding, IMPORT_LIMITS, type Separator } from "../../../model/import/reading.ts";
import { badField, Problem } from "../../core/problem.ts";
import { kindOf } from "./file-kind.ts";
import { type Row, TOP_ROWS, textOf, tooManyRows } from "./sheet.ts";

/** How many sheets are tried in search of one with known headers, behind a cover or a page of notes. */
const SHEETS_TRIED = 5;
const MAX_HEADER_LENGTH = 250;

/** A file as a header and the rows below it, with how it was read. */
export interface Table {
  /** A column that has cells but no header has an empty one here. */
  header: string[];
  headerRow: number;
  /** In a text file, a cell beyond this many has been pushed there by an unquoted separator. */
  width: number;
  rows: Row[];
  encoding?: Encoding;
  separator?: Separator;
  sheet?: string;
  sheets?: string[];
}

type IsHeader = (text: string) => boolean;

function knownHeaders({ cells }: Row, isHeader: IsHeader): number {
  return new Set(cells.map(textOf).filter(isHeader)).size;
}

/** The first of the top rows with the most known headers or, where none is known, with the most cells. */
function findHeader(rows: Row[], isHeader: IsHeader): Row | undefined {
  const top = rows.slice(0, TOP_ROWS);
  const filled = ({ cells }: Row): number => cells.filter((cell) => cell !== "").length;
  const known = top.map((row, index) => {
    const count = knownHeaders(row, isHeader);
    // A single known word, below a row with at least as many cells, is probably a value such as "Consultant" and not a
    // header.
    const isValue = count === 1 && filled(row) > 1 && top.slice(0, index).some((above) => filled(above) >= filled(row));
    return isValue ? 0 : count;
  });
  const most = Math.max(...known);
  if (most === 0) return top.toSorted((a, b) => filled(b) - filled(a))[0];
  const best = top.filter((_, index) => known[index] === most);
  // Prefer a row with several cells, because a one-cell title such as "Client" can also be a known header.
  return best.find((row) => filled(row) > 1) ?? best[0];
}

function toTable(
  all: Row[],
  isHeader: IsHeader,
  headerRow?: number,
): Pick<Table, "header" | "headerRow" | "width" | "rows"> {
  if (all.length === 0) throw new Problem(400, "empty-file", "The file is empty.");
  const top = headerRow === undefined ? findHeader(all, isHeader) : all.find(({ number }) => number === headerRow);
  if (!top) throw badField("headerRow", "invalid", { cause: "that row is empty" });
  const titles = top.cells.map(textOf);
  // Reports repeat their header on every page.
  const isRepeat = ({ cells }: Row): boolean => titles.length > 1 && titles.every((title, at) => cells[at] === title);
  const rows = all.filter((row) => row.number > top.number && !isRepeat(row));
  if (rows.length > IMPORT_LIMITS.rows) throw tooManyRows();
  const length = rows.reduce((most, { cells }) => Math.max(most, cells.length), titles.length);
  const header = Array.from({ length }, (_, at) =>
    (titles[at] ?? "").slice(0, MAX_HEADER_LENGTH).replaceAll("\0", "").toWellFormed(),
  );
  return { header, headerRow: top.number, width: top.span ?? length, rows };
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
  return { ...toTable(chosen.rows, isHeader, options.headerRow), sheet: chosen.sheet, sheets };
}

/**
 * Reads a CSV, TSV or XLSX file. `isHeader` recognises the caller's column names, so that the header row can be found
 * below any titles.
 */
export async function readTable(bytes: Buffer, options: ReadOptions, isHeader: IsHeader): Promise<Table> {
  if (kindOf(bytes) === "xlsx") return readWorkbookTable(bytes, options, isHeader);
  const { readCsv } = await import("./read-csv.ts");
  const { rows, ...reading } = await readCsv(bytes, { ...options, isHeader });
  return { ...toTable(rows, isHeader, options.headerRow), ...reading };
}
