import { addDays, instantOf } from "../../model/time.ts";

/** A stretch of time in epoch milliseconds. It includes `from` but not `until`, and an open end is infinite. */
export interface Span {
  from: number;
  until: number;
}

export interface AccessDates {
  active: boolean;
  startDate: string | null;
  endDate: string | null;
}

const NEVER: Span = { from: Number.POSITIVE_INFINITY, until: Number.NEGATIVE_INFINITY };
const MAX_KEPT = 10_000;
const midnights = new Map<string, number>();

/** Cached, because working with a time zone is slow and many users share a date. */
function startOf(date: string, timeZone: string): number {
  const key = `${date} ${timeZone}`;
  const midnight = midnights.get(key) ?? instantOf(date, timeZone).getTime();
  if (midnights.size >= MAX_KEPT) midnights.clear();
  midnights.set(key, midnight);
  return midnight;
}

/** An active user has access from the start of their first day to the end of their last, by the company's clock. */
export function accessSpan({ active, startDate, endDate }: AccessDates, timeZone: string): Span {
  if (!active) return NEVER;
  return {
    from: startDate === null ? Number.NEGATIVE_INFINITY : startOf(startDate, timeZone),
    // The year 9999 is how people write "no end", and has no day after it.
    until: endDate === null || endDate >= "9999" ? Number.POSITIVE_INFINITY : startOf(addDays(endDate, 1), timeZone),
  };
}

export function hasAccessAt(user: AccessDates, timeZone: string, time: number): boolean {
  const { from, until } = accessSpan(user, timeZone);
  return from <= time && time < until;
}

/** The times after `now` at which a span starts or ends. */
export function boundariesAfter({ from, until }: Span, now: number): number[] {
  return [from, until].filter((time) => time > now && Number.isFinite(time));
}
