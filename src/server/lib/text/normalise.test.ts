import { expect, test } from "vitest";
import { normaliserFor } from "./normalise.ts";

const normal = (type, values, options) =>
  values.map(normaliserFor(type, { isPersonal: false, region: "JP", ...options }));

test.each([
  ["text", ["株式会社アオゾラ", "㈱ｱｵｿﾞﾗ", "アオゾラ（株）", "あおぞら 有限会社"]],
  ["text", ["Acme", "ＡＣＭＥ， Ｉｎｃ．", "Acme Co., Ltd.", "acme K.K.", "Acme株式会社"]],
  ["text", ["髙橋 一郎", "高橋　一郎", "高橋一郎"]],
  ["email", ["Noa@Example.com", "ｎｏａ@example.com"]],
  ["phone", ["090-1234-5678", "０９０（１２３４）５６７８", "+81 90 1234 5678", "+81 (0)90-1234-5678", "819012345678"]],
  ["phone", ["+44 20 7946 0000", "0044 (0)20 7946 0000"]],
  ["phone", ["(415) 555-0100", "1-415-555-0100", "+1 415 555 0100"], { region: "US" }],
  [
    "phone",
    ["03-5550-1234", "03-5550-1234 ext. 2", "03(5550)1234 内線12", "+81 (0)3-5550-1234 x7", "010 81 3 5550 1234"],
  ],
  ["phone", ["+44 20 7946 0018", "011 44 20 7946 0018", "(+44) 20 7946 0018 (ext 4)"], { region: "US" }],
  ["email", ["Ünal@example.com", "ünal\u200b@example.com"]],
  ["url", ["https://www.example.com/", "http://Example.com"]],
])("as %s, these are one value: %j", (type, values, options) => {
  expect([...new Set(normal(type, values, options))]).toEqual([expect.stringMatching(/./)]);
});

test.each([
  ["text", ["C++", "C#", "C", "1-23", "12-3", "Zinc", "Z", "Inc.", "株式会社"]],
  ["text", ["Anna Co", "Anna"], { isPersonal: true }],
  ["phone", ["090-1234-5678", "080-1234-5678", "+82 90 1234 5678", "090-1111-1111"]],
])("as %s, these all differ: %j", (type, values, options) => {
  expect(new Set(normal(type, values, options).filter(Boolean)).size).toBe(values.length);
});

test.each([
  ["phone", ["000-0000-0000", "090-0000-0000", "03-0000-0000", "999-9999-9999", "0", "+81 00 0000 0000"]],
  ["email", ["none@example.com", "no-email@example.com"]],
  ["text", ["-", "N/A", "不明", "000-0000", "Unknown"]],
  ["date", ["1900-01-01"]],
])("as %s, these are placeholders: %j", (type, values) => {
  expect(normal(type, values).filter(Boolean)).toEqual([]);
});
