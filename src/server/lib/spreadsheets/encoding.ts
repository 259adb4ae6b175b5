import { isUtf8 } from "node:buffer";
import iconv from "iconv-lite";
import { ENCODINGS, type Encoding } from "../../../model/import/reading.ts";
import { Problem } from "../../core/problem.ts";
import { count, countOddWords, isShiftJis, isWestern, NOT_TEXT } from "./code-pages.ts";
import { notASpreadsheet } from "./file-kind.ts";

const SAMPLE_BYTES = 64 * 1024;
const WORD_BYTES = 40;
const READING_LENGTH = 60;
const MARKS: [start: string, encoding: Encoding][] = [
  ["efbbbf", "utf-8"],
  ["fffe0000", "utf-32le"],
  ["fffe", "utf-16le"],
  ["feff", "utf-16be"],
];
const CODE_PAGES = (Object.keys(ENCODINGS) as Encoding[]).filter((name) => !name.startsWith("utf"));
/** The escape with which Japanese mail programs switch to kanji. Such a file is all ASCII, and so valid UTF-8. */
const ISO_2022_JP = "\x1b$B";

/** Detects UTF-16 that has no byte-order mark, from the zero byte beside each separator and line end. */
function unmarkedUtf16(start: Buffer): Encoding | undefined {
  if (!start.includes(0)) return undefined;
  const even = Buffer.from(start.subarray(0, start.length - (start.length % 2)));
  const narrow = start.toString("latin1");
  const little = count(even.toString("utf16le"), /[\t\n\r,;]/g);
  const big = count(even.swap16().toString("utf16le"), /[\t\n\r,;]/g);
  const zeros = narrow.split("\0").length - 1;
  if (Math.max(little, big) * 4 > count(narrow, /[\t\n\r,;]/g)) return little >= big ? "utf-16le" : "utf-16be";
  // Many NULs mean a binary file. A few are reported later, as faults of their own cells.
  if (zeros > 8 && zeros * 500 > start.length) throw notASpreadsheet();
  return undefined;
}

/** The stretches of a file that have bytes beyond ASCII, however far apart they lie. */
function telltaleBytes(bytes: Buffer): Buffer {
  const pieces: Buffer[] = [];
  const isBreak = (at: number): boolean => (bytes[at] ?? 0) < 0x30;
  for (let [at, room] = [0, SAMPLE_BYTES]; at < bytes.length && room > 0; at++) {
    if ((bytes[at] ?? 0) < 0x80) continue;
    let start = at;
    while (!isBreak(start - 1) && start > at - WORD_BYTES) start--;
    // No code page uses a byte below 0x30 as the second of a pair, so a character is never cut in two there.
    while (!isBreak(at) && at - start < SAMPLE_BYTES) at++;
    pieces.push(bytes.subarray(start, at), Buffer.from(" "));
    room -= at - start + 1;
  }
  return Buffer.concat(pieces);
}

/** Asks which code page it is, and shows how the file reads in those that could be right, the likeliest first. */
function unknownEncoding(sample: Buffer): Problem {
  const all = CODE_PAGES.map((encoding) => ({ encoding, text: iconv.decode(sample, encoding) }));
  const judged = all
    .filter(({ text }, at) => count(text, NOT_TEXT) === 0 && all.findIndex((other) => other.text === text) === at)
    // Windows-1252 has been found unlikely already, so it comes after its equals.
    .map((reading) => ({
      ...reading,
      odd: countOddWords(reading.text) + (reading.encoding === "windows-1252" ? 0.5 : 0),
    }))
    .sort((a, b) => a.odd - b.odd);
  const readings = judged
    .filter(({ odd }) => odd < 2 * (judged[0]?.odd ?? 0) + 2)
    .map(({ encoding, text }) => {
      const words = [...new Set(text.trim().split(" "))].join(" ");
      return { encoding, text: [...words].slice(0, READING_LENGTH).join("") };
    });
  const shown = readings.map(({ encoding, text }) => ` With encoding=${encoding} it reads “${text}”.`).join("");
  const detail = `The file's encoding could not be told.${shown} Name the right one, or save the file as CSV UTF-8.`;
  return new Problem(400, "unknown-encoding", detail, { readings });
}

/**
 * Detects a text file's encoding: by its byte-order mark, then as valid UTF-8, then by the code page that gives known
 * headers or well-spelt words. It never guesses between code pages, and throws a problem that lists the readings.
 */
export function detectEncoding(bytes: Buffer, isHeader: (text: string) => boolean): Encoding {
  const marked = MARKS.find(([start]) => bytes.toString("hex", 0, 4).startsWith(start))?.[1];
  const wide = marked ?? unmarkedUtf16(bytes.subarray(0, SAMPLE_BYTES));
  if (wide) return wide;
  if (bytes.subarray(0, SAMPLE_BYTES).includes(ISO_2022_JP)) {
    const detail = "The file's encoding is ISO-2022-JP (JIS), which cannot be read. Save it as CSV UTF-8.";
    throw new Problem(400, "unknown-encoding", detail, { readings: [] });
  }
  if (isUtf8(bytes)) return "utf-8";

  const sample = telltaleBytes(bytes);
  const read = (encoding: Encoding): string => iconv.decode(sample, encoding);
  // UTF-8 with a damaged spot is still UTF-8, and the reader will name the row.
  const asUtf8 = read("utf-8");
  if (count(asUtf8, /[^\p{ASCII}\ufffd]/gu) >= 3 * count(asUtf8, /\ufffd/g)) return "utf-8";

  const hasJapaneseHeader = (text: string): boolean =>
    text.split(/[ ;|]/, 100).some((word) => /^[ぁ-ヶー一-\u9fff]{2,}$/.test(word) && isHeader(word));
  const [asShiftJis, asEuc] = [read("cp932"), read("euc-jp")];
  if (hasJapaneseHeader(asShiftJis)) return "cp932";
  if (count(asEuc, NOT_TEXT) === 0 && (hasJapaneseHeader(asEuc) || /[ぁ-ん]{3}|[ァ-ヶ]{3}/.test(asEuc)))
    return "euc-jp";
  if (isShiftJis(sample, asShiftJis)) return "cp932";
  if (isWestern(read("windows-1252"))) return "windows-1252";
  throw unknownEncoding(sample);
}
