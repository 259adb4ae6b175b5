import { expect, test } from "vitest";
import { shownAmount, typedAmount, typedNumber } from "./typed-number.ts";

test.each([
  ["６，０００，０００", "6000000"],
  ["-1,234.50", "-1234.50"],
  ["7,00,000", "700000"],
  ["7,0000", "70000"],
  ["600万", "6000000"],
  ["１，２００万円", "12000000"],
  ["650.5万", "6505000"],
  ["0.05万", "500"],
  ["1.234.567", "1234567"],
  ["33.333", "33.333"],
  ["1,5", "1,5"],
  ["600万くらい", "600万くらい"],
])("%s is sent as %s", (typed, sent) => {
  expect(typedNumber(typed)).toBe(sent);
});

test.each([
  ["45.000", "EUR", "45000"],
  ["45.000,50 €", "EUR", "45000.50"],
  ["€45,000.50", "EUR", "45000.50"],
  ["45\u202f000,5", "EUR", "45000.5"],
  ["45,50", "EUR", "45.50"],
  ["45.50", "EUR", "45.50"],
  ["0.125", "EUR", "0.125"],
  ["$45", "EUR", "$45"],
  ["45'000.50", "CHF", "45000.50"],
  ["45,00", "USD", "45,00"],
  ["45.000", "KWD", "45.000"],
  ["￥６．０００．０００", "JPY", "6000000"],
  ["600万円", "JPY", "6000000"],
])("%s in %s is sent as %s", (typed, currency, sent) => {
  expect(typedAmount(typed, currency)).toBe(sent);
});

test.each(["45.125", "45000", "1234.567", "-7.5"])(
  "%s euros, as the form shows them, are read back the same",
  (value) => {
    expect(Number(typedAmount(shownAmount(value, "EUR"), "EUR"))).toBe(Number(value));
  },
);
