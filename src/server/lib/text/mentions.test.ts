import { expect, test } from "vitest";
import { containsPhrase, redactor } from "./mentions.ts";

test.each([
  ["Dear ANN LEE, and Ann.", "Dear …, and …."],
  ["An annual plan for Joann", "An annual plan for Joann"],
  ["高橋花子様、ﾊﾅｺﾞさん", "…様、…さん"],
  ["Call 0355550100 or 03 5555 01001", "Call … or 03 5555 01001"],
  ["<ann@example.com> A", "<…> A"],
])("%s is redacted", (text, expected) => {
  expect(redactor(["Ann", "Ann Lee", "髙橋 花子", "ハナゴ", "03-5555-0100", "ann@example.com", "A"])(text)).toBe(
    expected,
  );
});

test("a phrase is held if a filter or a keyword search would find it", () => {
  const values = ["Tanaka Ren", "03-5555-0100"];
  const phrases = ["naka", "ren tanaka", "+81 3 5555 0100", "tanaka mio"];
  expect(phrases.map((phrase) => containsPhrase(values, phrase))).toEqual([true, true, true, false]);
});
