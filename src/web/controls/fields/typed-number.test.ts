import { expect, test } from "vitest";
import { typedNumber } from "./typed-number.ts";

test.each([
  ["６，０００，０００", "6000000"],
  ["-1,234.50", "-1234.50"],
  ["7,00,000", "700000"],
  ["7,0000", "70000"],
  ["600万", "6000000"],
  ["１，２００万円", "12000000"],
  ["650.5万", "6505000"],
  ["0.05万", "500"],
  ["1,5", "1,5"],
  ["600万くらい", "600万くらい"],
])("%s is sent as %s", (typed, sent) => {
  expect(typedNumber(typed)).toBe(sent);
});
