import { badField } from "../../core/problem.ts";
import { filledCells, type ReadCell, type Row, TOP_ROWS, textOf } from "./sheet.ts";

export type IsHeader = (text: string) => boolean;

export interface Header {
  titles: string[];
  /** The row that it was found in, or 0 where the file has none. */
  number: number;
  /** The rows that it takes up. */
  rows: Row[];
}

const NO_HEADER: Header = { titles: [], number: 0, rows: [] };
const EMAIL = /\S@[\w-]{1,63}\.\w/;
/** An email address, a phone number or a date. */
const VALUE = new RegExp(`${EMAIL.source}|^\\+?[\\d()][\\d ()./-]{6,}$`);
/** What a form puts under a column's name. */
const REMARK = /^([(（[【].*[)）\]】]|必須|任意|required|optional|[万千]?円|[ymd]+([/.-][ymd]+){2})$/i;

export function knownHeaders({ cells }: Row, isHeader: IsHeader): number {
  return new Set(cells.map(textOf).filter(isHeader)).size;
}

/** Whether a row holds what no column is called, or a value that comes again below it. */
function isRecord(row: Row, top: Row[]): boolean {
  const isValue = (cell: ReadCell, at: number): boolean =>
    cell !== "" && (VALUE.test(textOf(cell)) || top.some((each) => each !== row && each.cells[at] === cell));
  return row.cells.some(isValue);
}

/** The first of the top rows with the most known headers or, where none is known, with the most cells. */
function findMainRow(top: Row[], isHeader: IsHeader): Row | undefined {
  const filled = (row: Row): number => filledCells(row).length;
  const known = top.map((row, index) => {
    const count = knownHeaders(row, isHeader);
    // A single known word is probably a value such as "Consultant" if it has an address beside it, or a row with at
    // least as many cells above it.
    const isValue =
      count === 1 &&
      filled(row) > 1 &&
      (row.cells.some((cell) => EMAIL.test(textOf(cell))) ||
        top.slice(0, index).some((above) => filled(above) >= filled(row)));
    return isValue ? 0 : count;
  });
  const most = Math.max(...known);
  if (most === 0) {
    const [widest] = top.toSorted((a, b) => filled(b) - filled(a));
    return widest && isRecord(widest, top) ? undefined : widest;
  }
  const best = top.filter((_, index) => known[index] === most);
  // Prefer a row with several cells, because a one-cell title such as "Client" can also be a known header.
  return best.find((row) => filled(row) > 1) ?? best[0];
}

/** Joins two rows of names. A name in the upper row, such as 氏名 over 姓 and 名, also heads the blanks to its right. */
function joinTitles(upper: string[], lower: string[], isHeader: IsHeader): string[] {
  let group = "";
  return Array.from({ length: Math.max(upper.length, lower.length) }, (_, at) => {
    const [above = "", own = ""] = [upper[at], lower[at]];
    group = above || (own && group);
    if (own === "" || own === above) return above;
    const both = `${group} ${REMARK.test(own) ? `(${own.replace(/^[(（[【]|[)）\]】]$/g, "")})` : own}`.trim();
    return [both, own, above].find(isHeader) ?? both;
  });
}

/** Whether a row carries on the header above it, and is not the first record. */
function isLowerHalf(upper: string[], lower: string[], isHeader: IsHeader): boolean {
  const own = lower.flatMap((text, at) => (text === "" || text === upper[at] ? [] : { text, at }));
  if (own.length === 0 || own.some(({ text }) => VALUE.test(text))) return false;
  if (own.every(({ text }) => REMARK.test(text))) return own.length > 1 || own[0]?.at !== 0;
  const isInGroup = (at: number): boolean => !upper[at] || upper[at] === upper[at - 1];
  const groupOf = (at: number): string => upper.slice(0, at + 1).findLast(Boolean) ?? "";
  const known = own.filter(({ text, at }) => isHeader(text) || isHeader(`${groupOf(at)} ${text}`));
  if (known.some(({ at }) => isInGroup(at))) return known.length * 2 > own.length;
  // Otherwise it has to be the same header in another language.
  const isAscii = (text = ""): boolean => !/\P{ASCII}/u.test(text);
  const translated = known.filter(({ text, at }) => isAscii(text) !== isAscii(upper[at]));
  return translated.length > 1 && translated.length * 3 >= own.length * 2;
}

/** Finds the header, which may take two rows, or be missing. `headerRow` names one of its rows, or with 0 none. */
export function findHeader(all: Row[], isHeader: IsHeader, headerRow?: number): Header {
  if (headerRow === 0) return NO_HEADER;
  const main =
    headerRow === undefined
      ? findMainRow(all.slice(0, TOP_ROWS), isHeader)
      : all.find(({ number }) => number === headerRow);
  if (!main && headerRow === undefined) return NO_HEADER;
  if (!main) throw badField("headerRow", "invalid", { cause: "that row is empty" });

  const { number } = main;
  const index = all.indexOf(main);
  const [above, below] = [all[index - 1], all[index + 1]];
  const textsOf = ({ cells }: Row): string[] => cells.map(textOf);
  const ofRows = (upper: Row, lower: Row): Header => ({
    titles: joinTitles(textsOf(upper), textsOf(lower), isHeader),
    number,
    rows: [upper, lower],
  });
  if (below?.number === number + 1 && isLowerHalf(textsOf(main), textsOf(below), isHeader)) return ofRows(main, below);
  if (above?.number === number - 1 && filledCells(above).length > 1) {
    // A line such as "Client: Acme" above a complete header is a caption. A group's name heads several columns.
    const hasGap = main.isMerged || [above, main].some(({ cells }) => cells.includes(""));
    const isGroups = filledCells(above).some((cell) => isHeader(textOf(cell))) && !isRecord(above, []);
    if (hasGap && isGroups) return ofRows(above, main);
  }
  return { titles: textsOf(main), number, rows: [main] };
}
