import iconv from "iconv-lite";
import { expect, test } from "vitest";
import { detectEncoding } from "./encoding.ts";

const detect = (text, encoding) =>
  detectEncoding(iconv.encode(`Name,Email\n${text},a@example.com`, encoding), () => false);
const cases = (byEncoding) =>
  Object.entries(byEncoding).flatMap(([encoding, texts]) => texts.split("; ").map((text) => [text, encoding]));

const CERTAIN = cases({
  "windows-1252":
    "José Muñoz; Jürgen Weiß; Søren Møen; François Lefèvre; João Gonçalves; Niccolò Forlì; Zoë O’Neill; Åsa Hämäläinen; " +
    "Guðrún Sigurðsson; Benoît Lœuillet; Anaïs; Simões; Aurélie créée; £45k – “maybe”…; 40 m² Nº 5; MÜLLER; Café®; " +
    "Île-de-France; Næss; Sá; l’été à Paris; Ève; Íñigo Ibáñez; Conceição; Grüße; Loïc; Raphaël; Bjørn Høeg; Mª Ángeles",
  cp932: "山田 太郎; 髙﨑; 齋藤 翔; ﾔﾏﾀﾞ ﾀﾛｳ; 林; さくら; 渡邉 凛; ㈱青空; ＡＢＣ商事; ｽｽﾞｷ 一郎; IT企業",
});
const DOUBTFUL = cases({
  "windows-1250":
    "Jiří Dvořák; Černá; Němec; Kučera; Petrović; Łukasz; Michał; Kamiński; Wiśniewski; Dąbrowski; Szűcs; Győző; Ştefan",
  "iso-8859-2": "Tomáš; Żaneta; Wiśniewski",
  "windows-1254": "Yılmaz; Erdoğan; Ayşe; İbrahim",
  "windows-1257": "Bērziņš; Šarūnas Žukauskienė",
  macintosh: "José; Muñoz; Müller; Björn; García; López; François; Schäfer; Søren; Raúl",
  cp850: "José; Müller; Björn; Muñoz; García; Schäfer",
  "windows-1251": "Иван Петров; Ян; ОЛЬГА",
  "koi8-r": "Иван Петров; Ольга",
  cp866: "Иван Петров",
  "windows-1253": "Κώστας; ΝΙΚΟΣ",
  "windows-1255": "דוד כהן",
  "windows-1256": "أحمد علي",
  "windows-874": "สมชาย ใจดี; มานะ; วิชัย",
  gbk: "李明; 王芳; 张伟; 刘洋",
  big5: "陳大文; 林志玲; 王小明",
  cp949: "김민수; 홍길동; 이수진",
});

test("text that is plainly Western or Japanese is read without asking", () => {
  const outcome = ([text, encoding]) => {
    try {
      return [text, detect(text, encoding)];
    } catch ({ code }) {
      return [text, code];
    }
  };
  expect(CERTAIN.map(outcome)).toEqual(CERTAIN);
});

test("any other code page is asked about, with the right reading among those shown", () => {
  const isAsked = ([text, encoding]) => {
    try {
      detect(text, encoding);
      return false;
    } catch ({ members }) {
      return members.readings.some((reading) => text.includes(reading.text));
    }
  };
  expect(DOUBTFUL.filter((each) => !isAsked(each))).toEqual([]);
});

test("the one telling name may be far down the file", () => {
  expect(() => detect(`Novák\n${"Ann Lee\n".repeat(20_000)}Jiří`, "windows-1250")).toThrow("Novák Jiří");
});
