import { expect, test } from "vitest";
import { guessConventions } from "./guess.ts";

test.each([
  ["Asia/Tokyo", "en-US", "JPY", "JP"],
  ["Europe/London", "en-US", "GBP", "GB"],
  ["Europe/Paris", "fr", "EUR", "FR"],
  ["Africa/Nairobi", "en-GB", "", "KE"],
  ["UTC", "ja", "JPY", "JP"],
  ["UTC", "es-419", "", ""],
])("a browser in %s that speaks %s starts from %j and %j", (timeZone, locale, currency, phoneRegion) => {
  expect(guessConventions(timeZone, locale)).toEqual({ timeZone, currency, phoneRegion });
});
