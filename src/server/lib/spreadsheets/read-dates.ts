import { DATE_ORDERS, type DateOrder } from "../../../model/import/reading.ts";
import { isCalendarDate } from "../../../model/time.ts";
import { momentOf } from "./serial-dates.ts";
import type { ReadCell } from "./sheet.ts";

/** What a cell says of a date and a time, before any time zone is applied. */
export interface Moment {
  date: string;
  /** `HH:mm:ss`, perhaps with a fraction. */
  time?: string;
  /** `Z` or `+09:00`, where the cell names one. */
  zone?: string;
}

/** The year before each era's first. */
const ERAS: [pattern: RegExp, base: number][] = [
  [/^(令和?|r)\.?/, 2018],
  [/^(平成?|h)\.?/, 1988],
  [/^(昭和?|s)\.?/, 1925],
  [/^(大正?|t)\.?/, 1911],
  [/^(明治?|m)\.?/, 1867],
];
/** Hours ahead of UTC. IST is left out, because India, Ireland and Israel all use it. */
const ZONES: Record<string, number> = {
  ...{ z: 0, utc: 0, gmt: 0, wet: 0, west: 1, bst: 1, cet: 1, cest: 2, eet: 2, eest: 3, msk: 3 },
  ...{ sgt: 8, hkt: 8, awst: 8, jst: 9, kst: 9, aest: 10, aedt: 11, nzst: 12, nzdt: 13 },
  ...{ edt: -4, est: -5, cdt: -5, cst: -6, mdt: -6, mst: -7, pdt: -7, pst: -8, akdt: -8, akst: -9, hst: -10 },
};
const KANJI_DIGITS = "〇一二三四五六七八九";
const WEEKDAY =
  /\([月火水木金土日](曜日?)?\)|[月火水木金土日]曜日?|\(?\b(mon|tues?|wed(nes)?|thu(rs)?|fri|sat(ur)?|sun)(day)?\b\)?/g;
const TIME =
  /(?:t|\s|(?<=日))(午前|午後)?\s*(\d{1,2})(?:[:時](\d{1,2})(?:分|[:分](\d{1,2})(\.\d{1,9})?秒?)?|時|(?=\s*[ap]\.?m))\s*(?:([ap])\.?m\.?|(午前|午後))?\s*\(?([a-z]{3,4}|z)?\s*(?:([+-])(\d{1,2}):?(\d{2})?)?\)?(?:(?<=\d) \(.+\))?$/;
const MAX_DATE_LENGTH = 80;

let monthNames: Map<string, number> | undefined;

function monthNamed(word: string): number | undefined {
  monthNames ??= new Map(
    ["nl", "pt", "it", "es", "fr", "de", "en-GB", "en-US"].flatMap((locale) =>
      (["long", "short"] as const).flatMap((month) => {
        const format = new Intl.DateTimeFormat(locale, { month, timeZone: "UTC" });
        const name = (index: number): string => format.format(Date.UTC(2000, index)).toLowerCase().replace(".", "");
        return Array.from({ length: 12 }, (_, index) => [name(index), index + 1] as const);
      }),
    ),
  );
  return monthNames.get(word);
}

function fromKanji(numeral: string): string {
  const digits = (text: string): string => [...text].map((digit) => KANJI_DIGITS.indexOf(digit)).join("");
  const [tens = "", ones] = numeral.split("十");
  return ones === undefined ? digits(tens) : (digits(tens) || "1") + (digits(ones) || "0");
}

function padded(part: string | number = 0): string {
  return String(part).padStart(2, "0");
}

/** A year of two digits is the latest such year that is not after `lastYear`. */
function calendarDate(year: string, month: string | number, day: string, lastYear: number): string | undefined {
  const full = year.length === 2 ? lastYear - ((lastYear - Number(year)) % 100) : year;
  const date = `${full}-${padded(month)}-${padded(day)}`;
  return isCalendarDate(date) ? date : undefined;
}

function readDate(text: string, order: DateOrder, lastYear: number): string | undefined {
  const era = ERAS.find(([pattern]) => pattern.test(text) && /^\s*\d/.test(text.replace(pattern, "")));
  const body = (era ? text.replace(era[0], "") : text).replace(
    /(?<=\d)(st|nd|rd|th|er)\b|\b(of|de)\b|生(まれ)?$|西暦/g,
    "",
  );
  const parts =
    /^(\d{4})(\d\d)(\d\d)$/.exec(body)?.slice(1) ??
    body.replace(/[年月日]/g, " ").match(/\d+|\p{L}+|[^\s,./-]/gu) ??
    [];
  const [first = "", second = "", third = ""] = parts;
  if (parts.length !== 3) return undefined;
  if (era) return Number(first) > 0 ? calendarDate(String(era[1] + Number(first)), second, third, lastYear) : undefined;
  const isNumeric = parts.every((part) => /^\d+$/.test(part));
  if (first.length === 4 && /^\d/.test(first))
    return calendarDate(first, isNumeric ? second : (monthNamed(second) ?? 0), third, lastYear);
  if (!isNumeric) {
    const month = monthNamed(first);
    return calendarDate(third, month ?? monthNamed(second) ?? 0, month ? second : first, lastYear);
  }
  // "60年4月1日" may count from an era, so its century is not guessed.
  if (body.includes("年")) return undefined;
  if (order === "year-first") return calendarDate(first, second, third, lastYear);
  return order === "day-first"
    ? calendarDate(third, second, first, lastYear)
    : calendarDate(third, first, second, lastYear);
}

/** Null for a zone that is unknown. CST is China's too, so it is read only beside the AM or PM that America writes. */
function zoneOf([name, sign, hours, minutes]: (string | undefined)[], hasMeridiem: boolean): string | undefined | null {
  if (sign)
    return Number(hours) <= 14 && Number(minutes ?? 0) < 60 ? `${sign}${padded(hours)}:${padded(minutes)}` : null;
  if (name === undefined) return undefined;
  const offset = ZONES[name];
  if (offset === undefined || (name === "cst" && !hasMeridiem)) return null;
  return offset === 0 ? "Z" : `${offset < 0 ? "-" : "+"}${padded(Math.abs(offset))}:00`;
}

function fromClock(clock: string | undefined): Moment | undefined {
  return clock === undefined ? undefined : { date: clock.slice(0, 10), time: clock.slice(11) };
}

/** `order` matters only to a date that is all digits and does not begin with its whole year. */
export function readMoment(cell: ReadCell, order: DateOrder, lastYear: number): Moment | undefined {
  if (typeof cell !== "string") {
    return fromClock(cell.moment) ?? (/^\d{8}$/.test(cell.text) ? readMoment(cell.text, order, lastYear) : undefined);
  }
  if (isCalendarDate(cell)) return { date: cell };
  if (cell.length > MAX_DATE_LENGTH) return undefined;
  // Five digits are an Excel date serial, from a cell that lost its date format before the sheet was saved as text.
  if (/^[1-9]\d{4}([.,]\d+)?$/.test(cell)) return fromClock(momentOf(Number(cell.replace(",", ".")), 1900));
  const text = cell
    .normalize("NFKC")
    .toLowerCase()
    .replace(WEEKDAY, " ")
    .replace(/ (at|um|à|@) /, " ")
    .replace(/[‐-―−ー]/g, "-")
    .replace("元年", "1年")
    .replace(/[〇一二三四五六七八九十]+/g, fromKanji)
    .replace(/^[\s,.']+|\s+$/g, "");
  const [clock = "", halfBefore, hours, minutes, seconds, fraction = "", meridiem, halfAfter, ...zoneParts] =
    TIME.exec(text) ?? [];
  const half = halfBefore ?? halfAfter;
  const date = readDate(text.slice(0, text.length - clock.length).trim(), order, lastYear);
  if (!date || hours === undefined) return date ? { date } : undefined;
  const isAfternoon = half === "午後" || meridiem === "p";
  const hour = half || meridiem ? (Number(hours) % 12) + (isAfternoon ? 12 : 0) : Number(hours);
  if (Math.max(hour, Number(hours)) > 23 || Number(minutes) > 59 || Number(seconds) > 59) return undefined;
  const zone = zoneOf(zoneParts, Boolean(meridiem));
  if (zone === null) return undefined;
  return { date, time: `${padded(hour)}:${padded(minutes)}:${padded(seconds)}${fraction}`, zone };
}

/** Works out a column's date order from its cells. A cell that is not a date in any order is ignored. */
export class DateEvidence {
  readonly #lastYear: number;
  readonly #fitting = new Set(DATE_ORDERS);
  readonly #used = new Set<DateOrder>();
  /** The cells that the orders do not all read alike, with the date in each order. */
  readonly #doubts = new Map<string, (string | undefined)[]>();

  constructor(lastYear: number) {
    this.#lastYear = lastYear;
  }

  add(cell: ReadCell): void {
    if (typeof cell !== "string" || /^(\d{4}|$)/.test(cell) || this.#doubts.has(cell)) return;
    const dates = DATE_ORDERS.map((order) => readMoment(cell, order, this.#lastYear)?.date);
    if (new Set(dates).size === 1) return;
    this.#doubts.set(cell, dates);
    DATE_ORDERS.forEach((order, index) => {
      if (dates[index]) this.#used.add(order);
      else this.#fitting.delete(order);
    });
  }

  /**
   * The orders that remain possible. If they give different dates for some cell, that cell is returned as `example`.
   */
  verdict(): { orders: DateOrder[]; example?: string } {
    const orders = DATE_ORDERS.filter((order) => (this.#fitting.size > 0 ? this.#fitting : this.#used).has(order));
    for (const [example, dates] of orders.length > 1 ? this.#doubts : []) {
      if (new Set(orders.map((order) => dates[DATE_ORDERS.indexOf(order)])).size > 1) return { orders, example };
    }
    return { orders };
  }
}
