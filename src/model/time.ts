const DAY = 86_400_000;
const clocks = new Map<string, Intl.DateTimeFormat>();

export function isCalendarDate(text: string): boolean {
  if (!/^[1-9]\d{3}-\d{2}-\d{2}$/.test(text)) return false;
  // `Date` rolls February 30th over into March, which changes the day of the month.
  return new Date(text).getUTCDate() === Number(text.slice(8));
}

/** Accepts zone names but not offsets such as +09:00, because PostgreSQL reads their sign the other way round. */
export function isTimeZone(name: string): boolean {
  try {
    return /^[A-Za-z]/.test(name) && Boolean(new Intl.DateTimeFormat("en", { timeZone: name }));
  } catch {
    return false;
  }
}

export function canonicalZone(timeZone: string): string {
  return new Intl.DateTimeFormat("en", { timeZone }).resolvedOptions().timeZone;
}

/**
 * Expands a short zone name for PostgreSQL, which would treat it as a fixed offset: IST as Israel's, and CET without
 * summer time.
 */
export function fullZoneName(timeZone: string): string {
  return timeZone.includes("/") ? timeZone : canonicalZone(timeZone);
}

export function addDays(date: string, days: number): string {
  return new Date(Date.parse(date) + days * DAY).toISOString().slice(0, 10);
}

/** What a clock in the zone shows at an instant, as `YYYY-MM-DDTHH:mm:ss`. */
export function wallClock(instant: Date | string | number, timeZone: string): string {
  let clock = clocks.get(timeZone);
  if (!clock) {
    // Swedish writes dates in ISO order.
    clock = new Intl.DateTimeFormat("sv-SE", { timeZone, dateStyle: "short", timeStyle: "medium" });
    clocks.set(timeZone, clock);
  }
  return clock.format(new Date(instant)).replace(" ", "T").padStart(19, "0");
}

export function today(timeZone: string): string {
  return wallClock(Date.now(), timeZone).slice(0, 10);
}

/**
 * The instant at which a clock in the zone shows this date or time. A time that is skipped when summer time begins is
 * moved forward.
 */
export function instantOf(shown: string, timeZone: string): Date {
  const asUtc = Date.parse(shown.includes("T") ? `${shown}Z` : shown);
  const offsetAt = (time: number): number =>
    Date.parse(`${wallClock(time, timeZone)}Z`) - Math.floor(time / 1000) * 1000;
  const [before, after] = [offsetAt(asUtc - DAY), offsetAt(asUtc + DAY)];
  const offset = [before, after].find((each) => offsetAt(asUtc - each) === each) ?? before;
  return new Date(asUtc - offset);
}
