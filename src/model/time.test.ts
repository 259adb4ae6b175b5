import { expect, test } from "vitest";
import { instantOf, wallClock } from "./time.ts";

test.each([
  ["2027-04-01", "Asia/Tokyo", "2027-03-31T15:00:00.000Z"],
  ["2027-07-01T09:30", "America/New_York", "2027-07-01T13:30:00.000Z"],
  // The clocks skip this half past two, and show this half past one twice.
  ["2027-03-14T02:30", "America/New_York", "2027-03-14T07:30:00.000Z"],
  ["2027-11-07T01:30", "America/New_York", "2027-11-07T05:30:00.000Z"],
])("%s in %s is %s", (shown, zone, instant) => {
  expect(instantOf(shown, zone).toISOString()).toBe(instant);
});

test("midnight reads as 00:00 of the new day", () => {
  expect(wallClock("2027-03-31T15:00:00Z", "Asia/Tokyo")).toBe("2027-04-01T00:00:00");
});
