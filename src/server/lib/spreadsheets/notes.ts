import Big from "big.js";
import { DECIMAL_MARKS } from "../../../model/import/reading.ts";
import { readNumber } from "./read-numbers.ts";
import { filledCells, type ReadCell, type Row, TOP_ROWS, textOf } from "./sheet.ts";

// Reports put totals, page numbers and footers among their rows. What is plainly one of those is left out and reported.
// What could as well be a record is kept and marked, so that the import asks about it.

export type Stray = "total-row" | "stray-row";

function anyOf(...patterns: RegExp[]): RegExp {
  return new RegExp(patterns.map(({ source }) => source).join("|"), "i");
}

const MAX_NOTE_CELLS = 4;
const TOTAL = /^((grand |sub-?)totals?|totals|[合総小累]\s*計|総合計|計)\s*(:|\(.*\))?$|^total:$/i;
/** Total is also the name of a company. */
const MAYBE_TOTAL = /^(total|sum)$/i;
/** What can stand between the rows of a report. */
const BETWEEN_ROWS = anyOf(
  /^page \d+( ?(of|\/) ?\d+)?$|^- ?\d+ ?-$|^\d+( ?\/ ?\d+)? ?(ページ|頁)$|^ページ ?\d+/,
  /^[-=_*─━]{3,}$|^[■◆▼]/,
);
/** What can only be the end of a report. */
const FOOTER = anyOf(
  /^\(?((grand )?total|count|合計|総?件数|総数|全|計)?[ :]*[\d,]+ ?(records?|rows?|results?|items?|entries|contacts?|candidates?|people|件|名|人|社|行)( ?(found|affected|selected|exported|returned|in total|total|です|を?(表示|出力).*))?[.)。]?$/,
  /^((grand )?total|count|(total|number of) (records|rows|contacts|candidates)|(record|row) count|合計|総?件数|合計件数)( ?[:=]| ?\(?\d)/,
  /^((total|number of) (records|rows|contacts|candidates)|(record|row) count|count|総?件数|合計件数)$/,
  /^(report |data |list )?(generated|exported|printed|created|made|prepared|run|downloaded|extracted|last updated)(:| (by|on|at|from|with)\b)/,
  /^(出力|作成|印刷|抽出|発行|生成|エクスポート)(日時?|者|元)( ?:| |$)|^(出典|備考|注意?|注記) ?\d?[:)]|^※|^[#*] /,
  /^(notes?|source|filters?|filtered by|applied filters|disclaimer) ?:|^copyright ?(©|\(c\)|\d)|^©|^\(c\) ?\d|all rights reserved/,
  /^[-=*[ ]*(end( of (the )?(report|list|file|data|export))?|eof|以上|以下余白)[-=*\]。. ]*$/,
  /^(showing|displaying) \d|^(data )?as (of|at) |^[\d/.年月日 :-]{8,}(現在|時点|出力|作成)$|^以上[、, ]/,
  /^(strictly |private (and|&) )?confidential( information.*| ?[-–—:.].*)?$|^(for )?internal use only|do not distribute/,
  /^【?(社外秘|部外秘|機密情報|取扱注意)|無断(転載|複製)/,
);
/** Below an empty row, a labelled value, a date or a full stop is enough. */
const SET_APART = /^[^:]{1,30}: ?\S|\d{1,4}[-/年]\d{1,2}[-/月]\d|。/;

const SENTENCE = /(\S+ ){6}/;

/** Two or three capitalised words, or a Japanese family name and a given one. */
export function looksLikeName(text: string): boolean {
  return /^\p{Lu}[\p{L}'’.-]+( \p{Lu}[\p{L}'’.-]*){1,2}$|^\p{Script=Han}{1,4}\s\p{L}{1,4}$/u.test(text);
}

function plain(cell: ReadCell | undefined): string {
  return textOf(cell).slice(0, 200).normalize("NFKC");
}

function numberIn(cell: ReadCell = ""): string | undefined {
  return DECIMAL_MARKS.map((mark) => readNumber(cell, mark)).find(Boolean);
}

function isFigure(cell: ReadCell): boolean {
  return numberIn(cell) !== undefined || /^-$|^[\d,]+ ?[\p{L}]{1,10}$/u.test(plain(cell));
}

function isTotal(row: Row, title: RegExp): boolean {
  const [first, ...rest] = filledCells(row);
  return title.test(plain(first)) && rest.every(isFigure);
}

/** Whether a row's figures are the sums of their columns, or the number of rows. */
function addsUp(total: Row, rows: Row[]): boolean {
  const figures = total.cells.flatMap((cell, at) => (cell !== "" && isFigure(cell) ? { cell, at } : []));
  const sumOf = (at: number): Big => rows.reduce((sum, { cells }) => sum.plus(numberIn(cells[at]) ?? 0), new Big(0));
  const fits = ({ cell, at }: (typeof figures)[number]): boolean => {
    const figure = numberIn(cell);
    return figure === undefined || Number(figure) === rows.length || sumOf(at).eq(figure);
  };
  return figures.length > 0 && figures.every(fits);
}

function isFooter(row: Row): boolean {
  const cells = filledCells(row);
  if (isTotal(row, TOTAL)) return true;
  const isNote = cells.length <= MAX_NOTE_CELLS && !cells.slice(1).some((cell) => textOf(cell).includes("@"));
  // "Confidential" beside other cells is a client that is not named.
  if (cells.length > 1 && /^(confidential|count|end)$/i.test(plain(cells[0]))) return isTotal(row, /^count$/i);
  return isNote && FOOTER.test(plain(cells[0]));
}

function isBetweenRows(row: Row): boolean {
  const first = row.cells.find((cell) => cell !== "");
  // Most rows are told by their first letter, which keeps a long file quick.
  if (!/^[-=_*─━■◆▼\dpgstペ合総小累計]/i.test(textOf(first))) return false;
  return isTotal(row, TOTAL) || (BETWEEN_ROWS.test(plain(first)) && filledCells(row).length === 1);
}

/** Of the closing rows with a single cell, those that stand apart or read as a remark, unless the others do so too. */
function unlikeTheRest(rows: Row[], tail: number, gap: number): Row[] {
  const textIn = (row: Row): string => plain(filledCells(row)[0]);
  const isRemark = (row: Row): boolean => SET_APART.test(textIn(row)) || SENTENCE.test(textIn(row));
  const hasSeparators = ({ span = 1 }: Row): boolean => span > 1;
  const above = rows.slice(0, gap < 0 ? tail : gap);
  if (above.length === 0 || !above.every((row) => filledCells(row).length > 1 || hasSeparators(row))) return [];
  const isUnbroken = above.every(({ number }, at) => number - at === above[0]?.number);
  const isApart = (row: Row, at: number): boolean =>
    gap >= 0 && at >= gap && isUnbroken && !(hasSeparators(row) && looksLikeName(textIn(row)));
  return rows.filter((row, at) => at >= tail && (isApart(row, at) || isRemark(row)));
}

/** Sorts the closing rows that have a single cell, or read as a footer, into notes and those that are in doubt. */
function readFooter(rows: Row[], columns: number): { notes: Row[]; doubtful: Row[] } {
  const isLone = (row: Row): boolean => filledCells(row).length === 1;
  const top = rows.slice(-2 * TOP_ROWS);
  const tail = top.findLastIndex((row) => !isLone(row) && !isFooter(row)) + 1;
  const hasGap = (row: Row, at: number): boolean => row.number > (top[at - 1]?.number ?? row.number) + 1;
  const gap = top.findIndex((row, at) => at >= tail && hasGap(row, at));
  const isNote = (row: Row, at: number): boolean =>
    at >= tail && (isFooter(row) || (tail > 0 && gap >= 0 && at >= gap && SET_APART.test(plain(filledCells(row)[0]))));
  const notes = top.filter(isNote);
  const first = top.findIndex(isNote);
  if (first < 0) return { notes, doubtful: columns > 1 ? unlikeTheRest(top, tail, gap) : [] };
  const start = top.findLastIndex((row, at) => at >= tail && at <= first && hasGap(row, at));
  const others = top.slice(start < 0 ? first : start).filter((row) => !notes.includes(row));
  // A report's name and its company's stand among its notes, and unlike a record they have no separators.
  const isOneBlock = start >= 0 && (notes.length > 1 || (columns > 1 && others.every(({ span }) => span === 1)));
  return isOneBlock ? { notes: [...notes, ...others], doubtful: [] } : { notes, doubtful: others };
}

/** Takes a report's totals, page numbers and footer out of the rows below its header. */
export function separateNotes(all: Row[], columns: number): { rows: Row[]; notes: number[]; strays: Map<Row, Stray> } {
  const footer = readFooter(all, columns);
  const notes = new Set([...footer.notes, ...(columns > 1 ? all.filter(isBetweenRows) : [])]);
  const rows = all.filter((row) => !notes.has(row));
  const strays = new Map<Row, Stray>(footer.doubtful.map((row) => [row, "stray-row"]));
  const last = rows.at(-1);
  if (last && columns > 1 && isTotal(last, MAYBE_TOTAL)) {
    if (addsUp(last, rows.slice(0, -1))) notes.add(rows.pop() ?? last);
    else strays.set(last, "total-row");
  }
  return { rows, notes: [...notes].map(({ number }) => number).sort((a, b) => a - b), strays };
}
