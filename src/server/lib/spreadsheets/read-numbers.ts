import Big from "big.js";
import type { DecimalMark } from "../../../model/import/reading.ts";
import { CURRENCY } from "./currencies.ts";
import type { ReadCell } from "./sheet.ts";

const MAX_NUMBER_LENGTH = 60;
const LARGE_UNITS: Record<string, number> = { 兆: 1e12, 億: 1e8, 万: 1e4, "": 1 };
const SMALL_UNITS: Record<string, number> = { 千: 1000, 百: 100, 十: 10, "": 1 };
const KANJI_DIGITS = "〇一二三四五六七八九";
const ABBREVIATED = /(?<=\d) ?(?:([kK])|(M|[mM]illion|[mM]n))$/;
/** A currency or a per cent sign may stand at either end, outside or inside a minus, but not between digits. */
const AFFIXES = new RegExp(`^([-+▲△(]?) ?(?:${CURRENCY.source})?|(?:${CURRENCY.source}|%) ?([-)]?)$`, "giu");

/** Digits, grouped by threes or in the Indian way, then a fraction and an exponent. */
function shape(group: string, mark: string): RegExp {
  const grouped = `[1-9]\\d{0,2}(?:[${group} '’]\\d{2,3})*[${group} '’]\\d{3}`;
  return new RegExp(`^(?=[${mark}]?\\d)(${grouped}|\\d*)(?:[${mark}](\\d*))?(e[+-]?\\d{1,3})?$`, "i");
}
const SHAPES: Record<DecimalMark, RegExp> = { point: shape(",", "."), comma: shape(".", ",") };

function unsigned(text: string, mark: DecimalMark): Big | undefined {
  const [, whole, fraction, exponent = ""] = SHAPES[mark].exec(text.trim()) ?? [];
  return whole === undefined ? undefined : new Big(`${whole.replace(/\D/g, "") || 0}.${fraction || 0}${exponent}`);
}

/**
 * Adds up parts whose units get smaller, as in 1億2000万. Undefined if they do not, because 500万 600万 is two amounts.
 */
function sumOfParts(
  text: string,
  units: Record<string, number>,
  read: (part: string, unit: string) => Big | undefined,
): Big | undefined {
  const pieces = text.split(new RegExp(`([${Object.keys(units).join("")}])`));
  let [sum, limit] = [new Big(0), Number.POSITIVE_INFINITY];
  for (let at = 0; at < pieces.length; at += 2) {
    const [part = "", unit = ""] = pieces.slice(at, at + 2);
    if (at > 0 && part === "" && unit === "") break;
    const size = units[unit] ?? 1;
    const value = at > 0 && unit === "" && part.startsWith(" ") ? undefined : read(part, unit)?.times(size);
    if (!value || value.toNumber() >= limit) return undefined;
    [sum, limit] = [sum.plus(value), size];
  }
  return sum;
}

function withUnits(text: string, mark: DecimalMark): Big | undefined {
  const [abbreviation, thousand] = ABBREVIATED.exec(text) ?? [];
  if (abbreviation) return unsigned(text.slice(0, -abbreviation.length), mark)?.times(thousand ? 1e3 : 1e6);
  if (!/[兆億万千百十]/.test(text)) return unsigned(text, mark);
  return sumOfParts(text, LARGE_UNITS, (group) =>
    sumOfParts(group, SMALL_UNITS, (part, unit) => (part === "" && unit ? new Big(1) : unsigned(part, mark))),
  );
}

/** Whether a number says its own unit, so that one in its column's header does not apply. */
export function hasUnit(cell: ReadCell): boolean {
  return typeof cell === "string" ? /[兆億万千百円]|\d ?[kKmM]/.test(cell.normalize("NFKC")) : Boolean(cell.hasUnit);
}

/** The number with a point and no grouping, exactly. "35%" is 35, and "450万円" 4500000. */
export function readNumber(cell: ReadCell, mark: DecimalMark): string | undefined {
  if (typeof cell !== "string") return cell.number;
  if (/^\d{1,20}$/.test(cell)) return cell;
  if (cell.length > MAX_NUMBER_LENGTH) return undefined;
  // "¥5,000-" and "5.000,-" close an amount with a dash, which is no minus.
  const bare = cell
    .normalize("NFKC")
    .replace(/[‐-―−ー]/g, "-")
    .replace(/^([¥\\].*\d)-$|[.,]-+$/, "$1")
    .replace(/[〇一二三四五六七八九]/g, (digit) => String(KANJI_DIGITS.indexOf(digit)))
    .replace(AFFIXES, "$1$2")
    .trim();
  const negative = /^[-▲△](.+)$|^\((.+)\)$|^(.+)-$/.exec(bare)?.slice(1).find(Boolean);
  const digits = negative ?? bare.replace(/^\+/, "");
  const size = withUnits(digits.trim(), mark);
  return (negative ? size?.neg() : size)?.toFixed();
}

/** Works out a column's decimal mark from its cells. */
export class DecimalEvidence {
  /** The marks that some cell can only be read with. */
  readonly marks = new Set<DecimalMark>();
  /** The cells, such as 1.234, that give a different number with each mark. */
  readonly doubtful: string[] = [];
  /** The first cell to which the mark matters at all. */
  example: string | undefined;

  add(cell: ReadCell): void {
    if (typeof cell !== "string" || !/[.,．，]/.test(cell)) return;
    const [withPoint, withComma] = [readNumber(cell, "point"), readNumber(cell, "comma")];
    if (withPoint === withComma) return;
    this.example ??= cell;
    if (withPoint && withComma) this.doubtful.push(cell);
    else this.marks.add(withPoint ? "point" : "comma");
  }
}
