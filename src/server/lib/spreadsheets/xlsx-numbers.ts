import Big from "big.js";
import type { TypedCell } from "./sheet.ts";

const DAY_SECONDS = 86_400;
/** The days from each system's day 0 to 1970. */
const EPOCHS = { 1900: 25_569, 1904: 24_107 } as const;
export type DateSystem = keyof typeof EPOCHS;
/** A smaller number without a date's format is more likely a year than a day before 1927. */
const MIN_UNFORMATTED_SERIAL = 10_000;
const MAX_SERIAL = 2_957_003;

/** What a cell's number format says about the meaning of its number. */
export type NumberFormat = { kind: "plain" | "percent" | "date" | "time" } | { kind: "digits"; pattern: string };

function isBetween(id: number, from: number, to: number): boolean {
  return id >= from && id <= to;
}

/** The formats that have no code in the file. From 27 on they are those of East Asian editions. */
function builtIn(id: number): NumberFormat {
  if (id === 9 || id === 10) return { kind: "percent" };
  if (isBetween(id, 18, 21) || isBetween(id, 32, 33) || isBetween(id, 45, 47)) return { kind: "time" };
  return { kind: isBetween(id, 14, 22) || isBetween(id, 27, 36) || isBetween(id, 50, 58) ? "date" : "plain" };
}

export function numberFormat(id: number, code?: string): NumberFormat {
  if (code === undefined) return builtIn(id);
  // Of Excel's formats for postcodes and phones, which depend on the size, the last part is for the whole number.
  const part = code.startsWith("[<") ? code.split(";").at(-1) : code.split(";")[0];
  const shown = (part ?? "").replace(/\[[^\]]*\]|[_*]./g, "");
  const symbols = shown.replace(/"[^"]*"|\\.|general|G\/標準|e[+-]/gi, "");
  if (/[yd]|g+e|mmm/i.test(symbols)) return { kind: "date" };
  if (/[hs]|m/i.test(symbols)) return { kind: "time" };
  if (symbols.includes("%")) return { kind: "percent" };
  const pattern = shown.replace(/["\\]/g, "");
  return /^[0#\s()〒-]*$/.test(pattern) && /0.*0/.test(pattern) ? { kind: "digits", pattern } : { kind: "plain" };
}

/** The clock time that a serial number stands for. No time zone has a part in it. */
export function momentOf(serial: number, system: DateSystem): string | undefined {
  if (!(serial >= 0 && serial < MAX_SERIAL)) return undefined;
  // Excel wrongly treats 1900 as a leap year, so serials before March 1900 are off by a day.
  const days = system === 1900 && serial < 61 ? serial + 1 : serial;
  return new Date(Math.round((days - EPOCHS[system]) * DAY_SECONDS) * 1000).toISOString().slice(0, 19);
}

/** 600001 in the format 000-0000 is 060-0001. */
function fillDigits(digits: string, pattern: string): string {
  const left = [...digits];
  const filled = [...pattern].reverse().map((mark) => {
    if (mark !== "0" && mark !== "#") return mark;
    return left.pop() ?? (mark === "0" ? mark : "");
  });
  return left.join("") + filled.reverse().join("").trim();
}

export function numberCell(stored: string, format: NumberFormat, system: DateSystem): TypedCell {
  const value = Number(stored);
  if (!Number.isFinite(value)) return { text: stored, isError: true };
  const moment =
    format.kind === "date" || format.kind === "time" || value >= MIN_UNFORMATTED_SERIAL
      ? momentOf(value, system)
      : undefined;
  // A spreadsheet shows 15 digits; the rest is the noise of binary fractions.
  const exact = new Big(Number.isSafeInteger(value) ? value : value.toPrecision(15));
  const number = (format.kind === "percent" ? exact.times(100) : exact).toFixed();
  if (moment && format.kind === "date") return { text: moment.replace("T00:00:00", "").replace("T", " "), moment };
  if (moment && format.kind === "time" && value < 1) return { text: moment.slice(11).replace(/:00$/, "") };
  if (format.kind === "percent") return { text: `${number}%`, number };
  const text = format.kind === "digits" && /^\d+$/.test(number) ? fillDigits(number, format.pattern) : number;
  return { text, number, moment };
}
