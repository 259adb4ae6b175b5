import Big from "big.js";
import { format as applyFormat } from "numfmt";
import { currencyIn } from "./currencies.ts";
import { type DateSystem, momentOf } from "./serial-dates.ts";
import type { TypedCell } from "./sheet.ts";

/** A smaller number without a date's format is more likely a year than a day before 1927. */
const MIN_UNFORMATTED_SERIAL = 10_000;
/** Excel's own limit. */
const MAX_CODE_LENGTH = 255;
const LITERAL = /"[^"]*"|\\./g;
const UNITS: Record<string, number> = { 億: 1e8, 千万: 1e7, 百万: 1e6, 万: 1e4, 千: 1e3, k: 1e3, K: 1e3, M: 1e6 };
const UNIT = /[千百]?万|[億千]|(?<![a-z])[kKM](?![a-zA-Z])/;

/** What a cell's number format says about the meaning of its number. */
export interface NumberFormat {
  kind: "plain" | "percent" | "date" | "time";
  /** For a format that adds zeros or text to the digits, as those of postcodes and phone numbers do. */
  code?: string;
  /** What the stored number is multiplied by, where the format shows a unit. */
  unit?: number;
  currency?: string;
}

function isBetween(id: number, from: number, to: number): boolean {
  return id >= from && id <= to;
}

/** The formats that have no code in the file. From 27 on they are those of East Asian editions. */
function builtIn(id: number): NumberFormat {
  if (id === 9 || id === 10) return { kind: "percent" };
  if (isBetween(id, 18, 21) || isBetween(id, 32, 33) || isBetween(id, 45, 47)) return { kind: "time" };
  return { kind: isBetween(id, 14, 22) || isBetween(id, 27, 36) || isBetween(id, 50, 58) ? "date" : "plain" };
}

/**
 * `0"万円"` shows 450 as 450万円, so its unit multiplies the number. `0,"千円"` and `0"万"0000` only cut up a number that
 * is stored in full.
 */
function unitOf(shown: string): number | undefined {
  const isScaled = /[0#],+(?![0#,])/.test(shown.replace(LITERAL, '"'));
  const unit = UNIT.exec(shown)?.[0];
  if (!unit) return isScaled ? 1 : undefined;
  return isScaled || /[0#]["!]+\.?[0#]/.test(shown.replace(LITERAL, '"')) ? 1 : UNITS[unit];
}

export function numberFormat(id: number, code?: string): NumberFormat {
  if (code === undefined || code.length > MAX_CODE_LENGTH) return builtIn(id);
  const shown = (code.split(";")[0] ?? "")
    .replace(/\[\$([^\]-]+)[^\]]*\]/, '"$1"')
    .replace(/\[[^\]]*\]|[_*]./g, "")
    .replace(/general|G\/標準/i, "#");
  const symbols = shown.replace(LITERAL, "").replace(/e[+-]/i, ",");
  if (/[yd]|g+e|mmm/i.test(symbols)) return { kind: "date" };
  if (/[hs]|m/i.test(symbols)) return { kind: "time" };
  if (symbols.includes("%")) return { kind: "percent" };
  const text = shown.replace(/\\(.)|"/g, "$1");
  const [unit, currency] = [unitOf(shown), currencyIn(text)];
  // Grouping and decimals are only a way to look at a quantity, and are not part of the text of a code.
  const isCode = !/,|^[0#]*(\.[0#]*)?$/.test(text.trim()) || /^0[0#]+$/.test(text.trim());
  return { kind: "plain", unit, currency, code: isCode && !currency && /[0#]/.test(symbols) ? code : undefined };
}

export function numberCell(stored: string, format: NumberFormat, system: DateSystem): TypedCell {
  const value = Number(stored);
  if (!Number.isFinite(value)) return { text: stored, isError: true };
  const { kind, code, unit, currency } = format;
  const moment =
    kind === "date" || kind === "time" || value >= MIN_UNFORMATTED_SERIAL ? momentOf(value, system) : undefined;
  // A spreadsheet shows 15 digits; the rest is the noise of binary fractions.
  const exact = new Big(Number.isSafeInteger(value) ? value : value.toPrecision(15));
  const factor = kind === "percent" ? 100 : unit;
  const number = (factor ? exact.times(factor) : exact).toFixed();
  if (moment && kind === "date") return { text: moment.replace("T00:00:00", "").replace("T", " "), moment };
  if (moment && kind === "time" && value < 1) return { text: moment.slice(11).replace(/:00$/, "") };
  if (kind === "percent") return { text: `${number}%`, number };
  const shown = code && /^\d{1,15}$/.test(stored) && applyFormat(code, value, { throws: false, invalid: "" }).trim();
  const cell: TypedCell = { text: shown || number, number, moment };
  if (unit) cell.hasUnit = true;
  if (currency) cell.currency = currency;
  return cell;
}
