import Big from "big.js";
import type { DecimalMark } from "../../../model/import/reading.ts";
import type { ReadCell } from "./sheet.ts";

const MAX_NUMBER_LENGTH = 60;
/** CP932 has the yen sign where others have the backslash. */
const CURRENCY =
  /(?:\b(?:US|CA|AU|NZ|HK|JP|CN|[ACSR]))?[\p{Sc}\\]|円也?|(?<![A-Z])(?:JPY|USD|EUR|GBP|CHF|CNY|AUD|CAD|SGD|HKD|KRW|INR|YEN|KR\.?)(?![A-Z])|%/giu;
const UNITS: Record<string, number> = { 兆: 1e12, 億: 1e8, 千万: 1e7, 百万: 1e6, 万: 1e4, 千: 1e3 };
const WITH_UNITS = /([^兆億千百万]+)(兆|億|千万|百万|万|千|$)/gy;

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
    .replace(CURRENCY, "")
    .trim();
  const negative = /^[-▲△](.+)$|^\((.+)\)$|^(.+)-$/.exec(bare)?.slice(1).find(Boolean);
  const digits = negative ?? bare.replace(/^\+/, "");
  const parts = [...digits.matchAll(WITH_UNITS)];
  if (digits === "" || parts.map(([part]) => part).join("") !== digits) return undefined;
  let sum = new Big(0);
  for (const [, text = "", unit = ""] of parts) {
    const part = unsigned(text, mark);
    if (!part) return undefined;
    sum = sum.plus(part.times(UNITS[unit] ?? 1));
  }
  return (negative ? sum.neg() : sum).toFixed();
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
