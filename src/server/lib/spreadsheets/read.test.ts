import { randomBytes } from "node:crypto";
import { strToU8, zipSync } from "fflate";
import iconv from "iconv-lite";
import { describe, expect, test } from "vitest";
import { IMPORT_LIMITS } from "../../../model/import/reading.ts";
import { readTable } from "./read.ts";
import { textOf } from "./sheet.ts";
import { FIXED_PARTS, SHEET_PATH } from "./xlsx-parts.ts";

const isHeader = (text) => ["Name", "Memo", "氏名", "メモ"].includes(text);
const read = (file, options = {}) => readTable(Buffer.from(file), options, isHeader);
const linesOf = ({ header, rows }) => [header, ...rows.map(({ cells }) => cells.map(textOf))];
const codeOf = (file, options) => read(file, options).catch(({ code }) => code);

describe("a text file", () => {
  const WESTERN = [
    ["Name", "Memo"],
    ["Renée O’Brien", 'a, b; "c"\td'],
    ["João", "ação €5"],
  ];
  const JAPANESE = [
    ["氏名", "メモ"],
    ["髙橋 一郎", "㈱見本 ①"],
    ["ﾀﾅｶ", "表示, ソフト"],
  ];
  const save = (lines, separator, end) =>
    lines
      .map(
        (cells) =>
          cells.map((cell) => (/[,;"\t]/.test(cell) ? `"${cell.replaceAll('"', '""')}"` : cell)).join(separator) + end,
      )
      .join("");

  test.each([
    [WESTERN, "utf-8", false],
    [WESTERN, "windows-1252", false],
    [WESTERN, "utf-16be", true],
    [WESTERN, "utf-16le", false],
    [JAPANESE, "utf-8", true],
    [JAPANESE, "cp932", false],
    [JAPANESE, "utf-16le", true],
    [JAPANESE, "utf-16be", false],
  ])("reads the same with any separator and line end (%#)", async (lines, encoding, addBOM) => {
    for (const separator of [",", ";", "\t", "|", " , "]) {
      for (const end of ["\n", "\r\n", "\r"]) {
        const table = await read(iconv.encode(save(lines, separator, end), encoding, { addBOM }));
        expect([table.encoding, ...linesOf(table)]).toEqual([encoding, ...lines]);
      }
    }
  });

  test.each([
    ["Name\n林", "cp932"],
    ["Name\nÉmile\nSá", "windows-1252"],
    ["氏名\nたなか みのる", "euc-jp"],
  ])("as short as %j is still known for %s", async (text, encoding) => {
    expect((await read(iconv.encode(text, encoding))).encoding).toBe(encoding);
  });

  test("keeps the row numbers of a spreadsheet past titles, gaps, line breaks and repeated headers", async () => {
    const table = await read(
      'sep=;\nName\nMade today, by us\n\nName;Memo\nA;"x\ny"\n;\nName;Memo\n"B" b;=1+1\n\'=2;="007"\x1a',
    );
    expect(table.headerRow).toBe(4);
    expect(table.rows.map(({ number, cells }) => [number, ...cells])).toEqual([
      [5, "A", "x\ny"],
      [8, '"B" b', "=1+1"],
      [9, "=2", "007"],
    ]);
  });

  test("that was copied from a chat loses its fence, and no other does", async () => {
    expect(linesOf(await read("```csv\nName\nAda\n```\n"))).toEqual([["Name"], ["Ada"]]);
    expect(linesOf(await read("Name\nAda\n```\n"))).toEqual([["Name"], ["Ada"], ["```"]]);
  });

  test("with unknown headers does not take a value for one", async () => {
    expect((await read("Who,What\nAda,Call\nBo,Memo")).header).toEqual(["Who", "What"]);
  });

  test("with no header keeps its first row", async () => {
    expect(await read("Ada,ada@example.com\nBo,")).toMatchObject({
      headerRow: 0,
      rows: [{ number: 1 }, { number: 2 }],
    });
    expect((await read("Ada\nBo", { noHeader: true })).rows).toHaveLength(2);
  });

  test("keeps Japanese whole across its pieces", async () => {
    const names = Array.from({ length: 6000 }, (_, index) => `山田 花子${index}`);
    expect(linesOf(await read(iconv.encode(["氏名", ...names].join("\n"), "cp932"))).flat()).toEqual([
      "氏名",
      ...names,
    ]);
  });

  test("is refused where reading it would be a guess, unless the encoding is given", async () => {
    const russian = iconv.encode("Name\nИван Петров", "windows-1251");
    expect(await codeOf(russian)).toBe("unknown-encoding");
    expect(await codeOf(iconv.encode("Name\n李明\n王芳", "gbk"))).toBe("unknown-encoding");
    expect(linesOf(await read(russian, { encoding: "windows-1251" }))[1]).toEqual(["Иван Петров"]);
    await expect(read(Buffer.concat([Buffer.from("氏名\n山田\n"), Buffer.from([0xff])]))).rejects.toThrow(
      "Row 3 is not valid UTF-8",
    );
    await expect(read('Name,Memo\nA,b\nC,"d\nE,f')).rejects.toThrow("row 3 is never closed");
  });

  test("past a limit is refused", async () => {
    expect(await codeOf(`Name${",x".repeat(IMPORT_LIMITS.columns)}`)).toBe("too-many-columns");
    expect(await codeOf(`Name${"\nx".repeat(IMPORT_LIMITS.rows + 1)}`)).toBe("too-many-rows");
  });
});

test.each([
  ["\ufeffBEGIN:VCARD\nFN:Ann Lee", "vcard-file"],
  ['[\n  { "Name": "Ann Lee" }\n]', "json-file"],
  ['{"Name":"Ann Lee"}', "json-file"],
  [zipSync({ "people.csv": strToU8("Name") }), "archive-file"],
])("another kind of file is told what it is (%#)", async (file, code) => {
  expect(await codeOf(file)).toBe(code);
});

test.each([
  ["d0cf11e0a1b11ae1", "old-excel-file"],
  ["255044462d312e37", "pdf-file"],
  ["89504e470d0a1a0a", "not-a-spreadsheet"],
  ["0d0a2c2c0d0a", "empty-file"],
])("a file that begins %s is refused as %s", async (start, code) => {
  expect(await codeOf(Buffer.from(start, "hex"))).toBe(code);
});

describe("a workbook", () => {
  const sheet = (rows) => `<x:worksheet xmlns:x="x"><x:sheetData>${rows}</x:sheetData></x:worksheet>`;
  const text = (value) => `<c t="inlineStr"><is><r><t>${value}</t></r></is></c>`;
  const zip = (parts) =>
    Buffer.from(
      zipSync(
        Object.fromEntries(Object.entries({ ...FIXED_PARTS, ...parts }).map(([path, xml]) => [path, strToU8(xml)])),
      ),
    );

  test("gives cells as they show, from the first sheet with known headers", async () => {
    const formats = ["General", "000\\-0000", "0.0%", '[$-411]ggge"年"m"月"d"日"', '#,##0"円"'];
    const numbers = [0.1 + 0.2, 600001, 0.355, 31138, 4500000].map((value, s) => `<c s="${s}"><v>${value}</v></c>`);
    const table = await read(
      zip({
        "xl/workbook.xml":
          '<workbook xmlns:r="r"><sheet name="Cover" r:id="a"/><sheet name="People" r:id="b"/></workbook>',
        "xl/_rels/workbook.xml.rels": `<Relationships><Relationship Id="a" Type="/worksheet" Target="cover.xml"/>
          <Relationship Id="b" Type="/worksheet" Target="/${SHEET_PATH}"/></Relationships>`,
        "xl/styles.xml": `<styleSheet>${formats.map((code, id) => `<numFmt numFmtId="${164 + id}" formatCode='${code}'/>`).join("")}
          <cellXfs>${formats.map((_, id) => `<xf numFmtId="${164 + id}"/>`).join("")}</cellXfs></styleSheet>`,
        "xl/cover.xml": sheet(`<row>${text("Read me")}</row>`),
        [SHEET_PATH]: sheet(`<row r="3">${text("Name")}</row><row>${numbers.join("")}</row>
          <row r="9">${text("&#x20BB7;_x000A_a")}<c r="C9" t="e"><v>#N/A</v></c><c><f>A1</f></c></row>`),
      }),
    );
    expect(table).toMatchObject({ sheet: "People", sheets: ["Cover", "People"], headerRow: 3 });
    expect(linesOf(table)[1]).toEqual(["0.3", "060-0001", "35.5%", "1985-04-01", "4500000"]);
    expect(table.rows[1]).toMatchObject({ number: 9, cells: ["𠮷\na", "", { isError: true }, { isError: true }] });
  });

  test("reads an inline string once, though it has a value too", async () => {
    const cells = ["<v>Ann</v><is><t>Ann</t></is>", "<is><t>Bo</t></is><v>Bo</v>", "<v>Cy</v>"];
    const rows = [text("Name"), ...cells.map((inside) => `<c t="inlineStr">${inside}</c>`)];
    const table = await read(zip({ [SHEET_PATH]: sheet(rows.map((row) => `<row>${row}</row>`).join("")) }));
    expect(linesOf(table).flat()).toEqual(["Name", "Ann", "Bo", "Cy"]);
  });

  test("is refused when it is cut short or unpacks past the limit", async () => {
    const bytes = zip({ [SHEET_PATH]: sheet(`<row>${text(randomBytes(300_000).toString("hex"))}</row>`) });
    expect(await codeOf(bytes.subarray(0, 500))).toBe("damaged-file");
    // The last entry of the directory is the sheet's, and holds its unpacked size.
    bytes.writeUInt32LE(IMPORT_LIMITS.unpackedBytes + 1, bytes.lastIndexOf("PK\x01\x02") + 24);
    expect(await codeOf(bytes)).toBe("too-large-unpacked");
  });
});
