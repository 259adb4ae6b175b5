import { buffer } from "node:stream/consumers";
import { parse } from "csv-parse/sync";
import ExcelJS from "exceljs";
import fc from "fast-check";
import { expect, test } from "vitest";
import { escapeText, unescapeText } from "./csv-escape.ts";
import { spreadsheetDownload } from "./write.ts";

const write = (format, rows) => spreadsheetDownload({ name: "file", format, header: ["氏名"], rows }).body;
const RISKY = ["=1+1", "+81 3 1234 5678", "-x", "@SUM(A1)", "＝A1", "0600001", "1.10", "123456789012", "12E3", "1-2-3"];
const ORDINARY = ["O'Brien", "'tis", "03-1234-5678", "060-0001", "0", "42", 'a "b", c\nd', "<&>"];
const TAGGED = [-3, 1e-7, { decimal: "1.5" }, { decimal: "123456789012345.6789" }, { date: "2026-04-01" }];
const ROW = [...RISKY, ...ORDINARY, ...TAGGED, { dateTime: "2026-04-01T09:30:00" }];

test("CSV escapes the text that a spreadsheet would alter, and no other", async () => {
  const bytes = await buffer(write("csv", [ROW]));
  expect(bytes.toString()).toMatch(/^\ufeff氏名\r\n/);
  expect(parse(bytes, { bom: true, relaxColumnCount: true })[1]).toEqual([
    ...RISKY.map((text) => `'${text}`),
    ...ORDINARY,
    ...["-3", "0.0000001", "1.5", "'123456789012345.6789", "2026-04-01", "2026-04-01 09:30:00"],
  ]);
});

test("escaping can always be undone", () => {
  const text = fc.string({ unit: fc.constantFrom(..."''=+-@ \t0019.e/a") });
  fc.assert(
    fc.property(text, (given) => void expect(unescapeText(escapeText(given))).toBe(given)),
    { seed: 1, numRuns: 5000 },
  );
});

test("XLSX keeps text, numbers and dates apart, and Japanese whole across its pieces", async () => {
  const names = Array.from({ length: 3000 }, (_, index) => `𠮷田 花子 ${index}`);
  const workbook = await new ExcelJS.Workbook().xlsx.load(
    await buffer(write("xlsx", [ROW, ...names.map((name) => [name])])),
  );
  const [sheet] = workbook.worksheets;
  expect(sheet.getRow(2).values.slice(1)).toEqual([
    ...RISKY,
    ...ORDINARY,
    ...[-3, 1e-7, 1.5, "123456789012345.6789", new Date("2026-04-01"), new Date("2026-04-01T09:30:00Z")],
  ]);
  expect(sheet.getColumn(1).values.slice(3)).toEqual(names);
});

test.each(["csv", "xlsx"])("%s asks for rows only as they are taken, and lets go of them", async (format) => {
  let isClosed = false;
  function* endless() {
    try {
      for (let row = 0; ; row++) yield [`row ${row}`];
    } finally {
      isClosed = true;
    }
  }
  const body = write(format, endless());
  await new Promise((resolve) => body.once("readable", resolve));
  await new Promise((resolve) => body.destroy().once("close", resolve));
  expect(isClosed).toBe(true);
});
