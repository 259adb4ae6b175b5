import { expect, test } from "vitest";
import { parseValue } from "./field-types/index.ts";
import { fold, foldAddress, sortedByName } from "./folding.ts";
import { phoneKey, telLink } from "./phones.ts";

test.each([
  ["Иван", "иван"],
  ["アオキ", "ｱｵｷ", "あおき"],
  ["Michał Søren", "MICHAŁ SØREN"],
  ["أحمد", "احمد", "أَحْمَد"],
  ["Κώστας", "ΚΩΣΤΑΣ"],
  ["部長", "部⻑"],
  ["戸田", "⼾⽥"],
  ["西村", "⻄村"],
  ["O'Brien", "O’Brien", "O'\u200bBrien"],
  ["Straße", "STRAẞE", "strasse"],
])("%s is one text with its other spellings", (...spellings) => {
  expect(new Set(spellings.map(fold)).size).toBe(1);
});

test("voicing tells kana apart, and an accent tells addresses apart", () => {
  expect(fold("ババ")).not.toContain(fold("ハ"));
  expect(foldAddress("Ünal\u200b@Example.com")).toBe("ünal@example.com");
});

test.each([
  [["アオキ", "がくと", "かとう", "コイケ", "ゴトウ", "データ", "デンキ", "はは", "ばば", "パパ", "わたなべ"]],
  [["Ängel", "de Vries", "Łukasz", "Müller", "Murphy", "Øyvind", "Zane"]],
])("names sort as a dictionary has them: %j", (names) => {
  expect(sortedByName(names.toReversed(), String)).toEqual(names);
});

test("a pasted invisible character is not stored, unless its script needs it", () => {
  expect(parseValue("email", "\ufeffnoa\u200b@example.com\u200e")).toEqual({ value: "noa@example.com" });
  expect(parseValue("phone", "\u202a03-5550-1234\u202c")).toEqual({ value: "03-5550-1234" });
  expect(parseValue("text", "\u200b")).toEqual({ value: null });
  expect(parseValue("text", "می\u200cخواهم")).toEqual({ value: "می\u200cخواهم" });
});

test.each([
  ["+81 (0)3-5550-1234", "US", "tel:+81355501234"],
  ["０３（５５５０）１２３４ 内線12", "JP", "tel:+81355501234;ext=12"],
  ["212-555-0142", "US", "tel:+12125550142"],
  ["ask at desk 4", "JP", undefined],
])("%s in %s is dialled as %s", (typed, region, link) => {
  expect(telLink(typed, region)).toBe(link);
});

test("what is no phone number is compared by its digits", () => {
  expect(phoneKey("03-1111-2222 / 090-3333-4444", "JP")).toBe("031111222209033334444");
});
