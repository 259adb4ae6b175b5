import { expect, test } from "vitest";
import { decodePolicyBytes, positionOf, readPolicyText } from "./read.ts";

const DATA = { name: '営業: "東京"', deny: ["client.delete"], until: "2027-04-01T00:00:00Z" };
const JSON_TEXT = JSON.stringify(DATA, null, "\t");
const YAML_TEXT = `name: '営業: "東京"'\ndeny:\n  - client.delete\nuntil: 2027-04-01T00:00:00Z\n`;
const read = (bytes) => readPolicyText(decodePolicyBytes(bytes));

const SAVED_AS = {
  "UTF-8": (text) => Buffer.from(text),
  "UTF-8 with a byte-order mark": (text) => Buffer.from(`\uFEFF${text}`),
  "UTF-16 from PowerShell": (text) => Buffer.from(`\uFEFF${text.replaceAll("\n", "\r\n")}`, "utf16le"),
  "UTF-16 without a mark": (text) => Buffer.from(text, "utf16le"),
  "big-endian UTF-16": (text) => Buffer.from(`\uFEFF${text}`, "utf16le").swap16(),
  "lines that end in CR": (text) => Buffer.from(text.replaceAll("\n", "\r")),
  "a DOS end-of-file mark": (text) => Buffer.from(`${text}\x1a`),
};

test.each(Object.entries(SAVED_AS))("JSON and YAML are read when saved as %s", (_, save) => {
  expect([read(save(JSON_TEXT)), read(save(YAML_TEXT))]).toEqual([DATA, DATA]);
});

const laughs = [
  "a: &a [x, x]",
  ...[..."bcdefghij"].map((name, at) => `${name}: &${name} [${Array(9).fill(`*${"abcdefghi"[at]}`)}]`),
];

test.each([
  ["a duplicate key in JSON", '{\n "deny": ["a"],\n "deny": []\n}', 'line 3, column 2: duplicate key "deny"'],
  ["one that is spelt with an escape", '{"a": {"deny": 1, "\\u0064eny": 2}}', "line 1, column 19: duplicate key"],
  ["a duplicate key in YAML", "group:\n  deny: [a]\n  deny: []", 'line 3, column 3: duplicate key "deny"'],
  ["a missing comma", '{\n "a": "b"\n "c": 2\n}', "line 3, column 2"],
  ["a file that is cut short", '{\n "deny": ["a",', "line 2, column 15"],
  ["a tab for indenting", "a:\n\tb: 1", "line 2, column 1"],
  ["a Markdown fence", `\`\`\`json\n${JSON_TEXT}\n\`\`\``, "line 1, column 1: remove the ``` lines"],
  ["a comment in JSON", `// ours\n${JSON_TEXT}`, "line 1, column 1: JSON has no comments"],
  ["a no-break space", "a: 1\nb:\u00a02\nc: 3", "line 2, column 1: this line has a no-break"],
  ["an unknown tag", "a: !secret b", "line 1, column 4"],
  ["a second document", "a: 1\n---\na: 2", "line 2, column 1: a second document"],
  ["an empty file", " \n# nothing\n", "the file is empty"],
  ["an alias to nothing", "a: *b", "Unresolved alias"],
  ["aliases that multiply", laughs.join("\n"), "Excessive alias count"],
  ["endless nesting", "[".repeat(5000), /^line 1, column 5\d: this is nested more than 50 levels deep/],
  ["deep JSON", `{"a":\n${"[".repeat(99_999)}${"]".repeat(99_999)}}`, "line 2, column 50: this is nested"],
  ["a deep YAML list", `a:\n${"- ".repeat(99_999)}b`, /^line 2, column \d+: this is nested/],
  ["deep indenting", Array.from({ length: 999 }, (_, at) => `${" ".repeat(at)}a:`).join("\n"), "this is nested"],
  ["too much YAML", "a: b\n".repeat(1_000_000), "over 4 MB"],
  ["Shift_JIS", Buffer.from([...Buffer.from("a: 1\nb: "), 0x89, 0x63]), "line 2, column 4: this is not UTF-8"],
])("%s is refused with its place", (_, content, message) => {
  expect(() => read(Buffer.from(content))).toThrow(message);
});

test("a place in the data is found in the text", () => {
  expect(positionOf(YAML_TEXT, ["deny", 0])).toEqual({ line: 3, column: 5 });
  expect(positionOf(JSON_TEXT, ["until"])).toEqual({ line: 6, column: 2 });
  expect(positionOf(YAML_TEXT, ["deny", 4, "missing"])).toEqual({ line: 2, column: 1 });
});
