const DAY_SECONDS = 86_400;
/** The days from each system's day 0 to 1970. */
const EPOCHS = { 1900: 25_569, 1904: 24_107 } as const;
export type DateSystem = keyof typeof EPOCHS;
const MAX_SERIAL = 2_957_003;

/** The clock time that a serial number stands for. No time zone has a part in it. */
export function momentOf(serial: number, system: DateSystem): string | undefined {
  if (!(serial >= 0 && serial < MAX_SERIAL)) return undefined;
  // Excel wrongly treats 1900 as a leap year, so serials before March 1900 are off by a day.
  const days = system === 1900 && serial < 61 ? serial + 1 : serial;
  return new Date(Math.round((days - EPOCHS[system]) * DAY_SECONDS) * 1000).toISOString().slice(0, 19);
}
