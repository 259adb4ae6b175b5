import { expect, test } from "vitest";
import { pdfText } from "../../../../test/documents.ts";
import { layOut } from "../../../model/document-layout.ts";
import { loadFonts, printable } from "./font.ts";
import { drawPdf } from "./write.ts";

const fonts = await loadFonts();

async function print(template) {
  const lacking = new Set();
  const blocks = layOut(template, (text) => printable(fonts, text, lacking));
  const file = await drawPdf(blocks, { title: "Test", author: "Test", language: "en" });
  return { lines: pdfText(file).split("\n"), lacking: [...lacking] };
}

test("names print as they are spelt, in both weights", async () => {
  const names = [
    "Trịnh Thụy Thọ",
    "Antonín Dvořák, Łukasz Żółć, Işıl Şahin",
    "Nguyễn Thị Hương, Ọláyẹmí Adéṣọ̀lá",
    "Κώστας Ἀθηνᾶ, Ґудзь Їжак, Әлия Ђорђе",
    "김민수 髙橋 \ufa19田 葛\u{e0100}城 𠮷田",
    "สมศักดิ์ น้ำทิพย์ (Somsak)",
  ];
  const template = names.flatMap((name) => [name, `## ${name}`]).join("\n");
  expect(await print(template)).toEqual({ lines: names.flatMap((name) => [name, name]), lacking: [] });
});

test("every currency's amounts can be printed, and a sign that cannot becomes its code", async () => {
  const lacking = new Set();
  for (const currency of Intl.supportedValuesOf("currency")) {
    for (const language of ["en", "ja"])
      printable(fonts, (-1234.5).toLocaleString(language, { style: "currency", currency }), lacking);
  }
  expect([...lacking]).toEqual([]);
  expect(await print("₹1 ₩2 ₪3 ₫4 ฿5 ֏6 😀")).toEqual({ lines: ["₹1 ₩2 ₪3 ₫4 ฿5 AMD6 〓"], lacking: ["֏", "😀"] });
});

test.each([
  [["Prometheus", "Kubernetes", "EC2", "Grafana", ".NET"], ","],
  [["Prometheus", "Kubernetes", "Grafana"], ";"],
  [["Prometheus", "Kubernetes", "Grafana"], ", "],
  [["소프트웨어", "엔지니어입니다"], " "],
  [["ประสบการณ์", "โรงเรียน", "ภาษา"], ""],
])("a long run of %j joined by %j breaks between the words", async (words, separator) => {
  const text = Array(20).fill(words).flat().join(separator);
  const { lines } = await print(`| | ${text}`);
  expect(lines.length).toBeGreaterThan(2);
  expect(lines.join("").replaceAll(" ", "")).toBe(text.replaceAll(" ", ""));
  expect(lines.filter((line) => !words.some((word) => line.startsWith(word)))).toEqual([]);
});
