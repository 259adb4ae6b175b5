import { normaliseName } from "../../../../model/import/columns.ts";
import { DATE_ORDERS, type DateOrder } from "../../../../model/import/reading.ts";
import { CURRENCY } from "../../../lib/spreadsheets/currencies.ts";

// People add remarks to a header: "Last name (required)", 電話番号（携帯）, 年収（万円）. Some say nothing about the
// values, some make it another column, and some change what the values mean.

/** In brackets, or after a ※, a line break or the slash before a translation, as in 氏名 / Name. */
const REMARK =
  /[([【<〈]([^()[\]【】<>〈〉]*)[)\]】>〉]|(?:[※\n]|(?<=\P{ASCII}) ?\/ ?(?=[A-Z])|(?<=[a-z]) ?\/ ?(?=\P{ASCII}))(.*)/gsu;
const IDLE = /\b(required|optional|read only)\b|必須|任意|漢字|西暦|和暦|[全半]角|^(Q?\d{1,2}[.)] ?)(?=\D)/gi;
/** A column with one of these is about somebody or something else. */
export const ELSEWHERE =
  /emergency|assistant|manager|spouse|referee|previous|former|maiden|\bold\b|fax|kana|reading|緊急|旧|前職|保証人|配偶者|家族|実家|カナ|かな|フリガナ|ふりがな|よみ|ヨミ|読み/i;
const UNITS: [pattern: RegExp, size: number][] = [
  [/億/, 1e8],
  [/千万/, 1e7],
  [/百万|\b(in )?millions?\b|\bmn?\b/i, 1e6],
  [/万/, 1e4],
  [/千|\b(in )?thousands?\b|(?<![a-z])k\b|(?<![\d,])['’]?(1,?)?000s?\b/i, 1e3],
];
const UNIT_AT_END = /[ _/:]*(単位:?)?([千百]?万|[億千])?円$/;
/** What may be said of an amount without making it another one, as "monthly" would. */
const SAME_AMOUNT =
  /単位|税込み?|税抜き?|額面|年間|年額|数字|数値|のみ|\b(annual|gross|per (year|annum)|p\.?a|in|numbers? only)\b/gi;

export interface HeaderParts {
  /** The normalised names that the whole header can be read as. */
  names: string[];
  /** The normalised name without its remarks, unless they make it another column. */
  base?: string;
  remarks: string;
}

export function splitHeader(header: string): HeaderParts {
  const text = header.normalize("NFKC").replace(IDLE, "");
  const found = [...text.matchAll(REMARK)].map(([, inside, after]) => inside ?? after);
  const name = text.replace(REMARK, "").trim();
  const base = normaliseName(name.replace(UNIT_AT_END, ""));
  const remarks = [...found, UNIT_AT_END.exec(name)?.[0]].filter(Boolean).join(" ");
  // "Phone (mobile)" is "mobile phone".
  const names = [normaliseName(text), ...(remarks ? [normaliseName(remarks + name)] : [])];
  return { names, remarks, base: remarks && !ELSEWHERE.test(remarks) ? base : undefined };
}

/** What a remark or a caption says that the numbers are to be multiplied by. */
export function unitIn(remarks: string): number | undefined {
  return UNITS.find(([pattern]) => pattern.test(remarks.replace(/(例|e\.?g\.?)[^円]*$/i, "")))?.[1];
}

/** Whether all of a remark on a column of numbers is understood. One that is not may be a unit. */
export function isUnderstood(remarks: string): boolean {
  const known = [/(例|e\.?g\.?).*/i, SAME_AMOUNT, CURRENCY, ...UNITS.map(([pattern]) => pattern)];
  return !/[\p{L}\p{N}]/u.test(known.reduce((rest, pattern) => rest.replace(pattern, ""), remarks));
}

/** The order that a header such as "Born (DD/MM/YYYY)" names. */
export function dateOrderIn(header: string): DateOrder | undefined {
  const first = /(?<![a-z])([dmy])\1*[/.-][dm]{1,2}[/.-][dy]{1,4}(?![a-z])/i.exec(header)?.[1]?.toLowerCase();
  return DATE_ORDERS.find((order) => order[0] === first);
}
