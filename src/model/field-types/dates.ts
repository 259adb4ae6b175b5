import type { Language } from "../language.ts";
import { isCalendarDate } from "../time.ts";
import { type FieldType, PRESENCE, RANGE } from "./field-type.ts";

const TIME_WITH_ZONE = /^T([01]\d|2[0-3]):[0-5]\d(:[0-5]\d(\.\d{1,9})?)?(Z|[+-]([01]\d|2[0-3]):[0-5]\d)$/;
const formats = new Map<string, Intl.DateTimeFormat>();

function formatTime(time: string, language: Language, timeZone: string, timeStyle?: "short"): string {
  const key = `${language} ${timeZone} ${timeStyle}`;
  const format = formats.get(key) ?? new Intl.DateTimeFormat(language, { dateStyle: "medium", timeStyle, timeZone });
  formats.set(key, format);
  return format.format(new Date(time));
}

/** A calendar date. No time zone ever shifts it. */
export const date: FieldType = {
  parse: (input) => (typeof input === "string" && isCalendarDate(input) ? { value: input } : { fault: "not-a-date" }),
  format: (value, { language }) => formatTime(String(value), language, "UTC"),
  operators: RANGE,
  order: "exact",
};

/** An instant, stored in UTC at a fixed width so that text order is time order. */
export const dateTime: FieldType = {
  parse(input) {
    if (typeof input !== "string" || !isCalendarDate(input.slice(0, 10)) || !TIME_WITH_ZONE.test(input.slice(10))) {
      return { fault: "not-a-time" };
    }
    const value = new Date(input).toISOString();
    return isCalendarDate(value.slice(0, 10)) ? { value } : { fault: "not-a-time" };
  },
  format: (value, { language, timeZone }) => formatTime(String(value), language, timeZone, "short"),
  operators: ["at-least", "at-most", ...PRESENCE],
  order: "exact",
};
