const HOUR = 3_600_000;
const HOURS = { hour: 1, day: 24, week: 7 * 24, month: 30 * 24 };
export const PERIODS = ["hour", "day", "week", "month", "custom", "always"] as const;

/** How long some access is to last. `until` is the chosen time of a custom period. */
export interface PeriodChoice {
  period: (typeof PERIODS)[number];
  until: string | null;
}

/** A chosen time that was left empty goes to the server as it is, to be refused: it must not mean "no end". */
export function endOf({ period, until }: PeriodChoice): string | undefined {
  if (period === "always") return undefined;
  return period === "custom" ? (until ?? "") : new Date(Date.now() + HOURS[period] * HOUR).toISOString();
}
