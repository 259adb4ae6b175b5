import { fillIn } from "../../../../model/faults.ts";
import type { Language } from "../../../../model/language.ts";
import { type Period, REPORT_WORDS } from "../../../../model/reports.ts";
import { addDays } from "../../../../model/time.ts";

// A period is known by its first day.

const MONTHS = { month: 1, quarter: 3, year: 12 };
const FORMATS = {
  day: { dateStyle: "medium" },
  month: { year: "numeric", month: "short" },
  year: { year: "numeric" },
} as const;

export function lastDayOf(start: string, period: Period): string {
  if (period === "day") return start;
  const day = new Date(start);
  day.setUTCMonth(day.getUTCMonth() + MONTHS[period], 0);
  return day.toISOString().slice(0, 10);
}

/** Every period from one to another, or nothing if there are more than `limit`. */
export function periodsBetween(first: string, last: string, period: Period, limit: number): string[] | undefined {
  const starts = [first];
  for (let start = first; start < last; starts.push(start)) {
    if (starts.length === limit) return undefined;
    start = addDays(lastDayOf(start, period), 1);
  }
  return starts;
}

export function periodNamer(period: Period, language: Language): (start: string) => string {
  if (period === "quarter") {
    return (start) =>
      fillIn(REPORT_WORDS.quarter[language], {
        year: start.slice(0, 4),
        quarter: Math.ceil(Number(start.slice(5, 7)) / 3),
      });
  }
  const format = new Intl.DateTimeFormat(language, { ...FORMATS[period], timeZone: "UTC" });
  return (start) => format.format(new Date(start));
}
