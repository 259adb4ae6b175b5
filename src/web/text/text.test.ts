import { expect, test, vi } from "vitest";
import { FAULT_TEXT } from "../../model/faults.ts";

const defined = await vi.hoisted(async () => []);
vi.mock("./define.ts", () => ({ defineText: (messages) => defined.push(messages) }));

await Promise.all(
  Object.values(import.meta.glob(["../**/*text.ts", "./common.ts", "!./problem-text.ts"])).map((load) => load()),
);
const problemFiles = Object.values(import.meta.glob("../**/problems.ts", { eager: true, import: "default" }));
const problems = Object.assign({}, ...problemFiles);
const entries = [...defined, problems, FAULT_TEXT].flatMap(Object.entries);

const raw = (files) => Object.entries(files).filter(([file]) => !/\.(test|probes)\.ts$/.test(file));
const server = raw(import.meta.glob("../../server/**/*.ts", { eager: true, query: "?raw", import: "default" }));
const components = raw(import.meta.glob("../**/*.tsx", { eager: true, query: "?raw", import: "default" }));

const JAPANESE = /[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}]/u;
const placeholders = (text) => [...new Set([...text.matchAll(/\{\{(\w+)/g)].map(([, name]) => name))].sort();

test("every message has both languages, with the same placeholders", () => {
  expect(defined.length).toBeGreaterThan(3);
  const faulty = entries.filter(([key, [en, ja]]) => {
    const isSingular = key.endsWith("_one");
    return !en || !ja || (!isSingular && placeholders(en).join() !== placeholders(ja).join());
  });
  expect(faulty).toEqual([]);
});

test("no Japanese message is English left untranslated", () => {
  const hasWords = (text) => /\b[a-z]{3,}\b/.test(text.replace(/\{\{.*?\}\}|\S*[@./]\S+/g, ""));
  expect(entries.filter(([, [, ja]]) => !JAPANESE.test(ja) && hasWords(ja))).toEqual([]);
});

test("every problem that the server can give is worded, once", () => {
  const codes = server.flatMap(([, source]) =>
    [...source.matchAll(/new Problem\(\s*\w+,\s*"([\w-]+)"/g)].map(([, code]) => code),
  );
  expect(codes).toContain("stale-version");
  expect(codes.filter((code) => !(code in problems))).toEqual([]);
  const worded = problemFiles.flatMap(Object.keys);
  expect(worded.filter((code, index) => worded.indexOf(code) !== index)).toEqual([]);
});

// The linter refuses literal text between tags.
test("no component has literal text in a prop that people read", () => {
  const literal = /\s(label|title|placeholder|description|aria-label|alt|hint)="[^"]*\p{L}{2}[^"]*"/u;
  expect(components.filter(([, source]) => literal.test(source)).map(([file]) => file)).toEqual([]);
});
