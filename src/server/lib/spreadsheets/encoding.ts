import { isUtf8 } from "node:buffer";
import iconv from "iconv-lite";
import type { Encoding } from "../../../model/import/reading.ts";
import { Problem } from "../../core/problem.ts";
import { notASpreadsheet } from "./file-kind.ts";

const SAMPLE_BYTES = 64 * 1024;
const MARKS: [start: string, encoding: Encoding][] = [
  ["efbbbf", "utf-8"],
  ["fffe", "utf-16le"],
  ["feff", "utf-16be"],
];
/** What other code pages look like in Windows-1252: whole words of accents, or signs inside a word. */
const NOT_WESTERN = /[\u00a1-\u00ff]{4}|[a-z][ŽŸŠŒ‡ˆ‰‹ƒ†³¹¿][a-z]|\ufffd/;
/** Signs of a wrong reading: control codes, private characters and bytes that make no character. */
const NOT_TEXT = /[\u0080-\u009f\ue000-\uf8ff\ufffd]/g;

function count(text: string, pattern: RegExp): number {
  return text.match(pattern)?.length ?? 0;
}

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

/**
 * Above zero for text that reads as Japanese. Western text often decodes too, but then each accent
 * swallows the next letter and leaves a lone kanji inside a word.
 */
function japaneseScore(text: string): number {
  let score = -4 * count(text, NOT_TEXT);
  for (const { 0: run, index } of text.matchAll(/[^\p{ASCII}]+/gu)) {
    const isInWord = /[a-z]/i.test(text.charAt(index - 1) + text.charAt(index + run.length));
    if (run.length > 1) score += (isInWord ? 0 : run.length) + 2 * count(run, /[ぁ-ヶ]/g);
    else score += isInWord || /[｡-ﾟ]/.test(run) ? -2 : 0.5;
  }
  return score;
}

/**
 * Detects a text file's encoding: by its byte-order mark, then as valid UTF-8, then by which code page gives plausible
 * text.
 */
export function detectEncoding(bytes: Buffer): Encoding {
  const marked = MARKS.find(([start]) => bytes.toString("hex", 0, 3).startsWith(start))?.[1];
  const wide = marked ?? unmarkedUtf16(bytes.subarray(0, SAMPLE_BYTES));
  if (wide) return wide;
  if (isUtf8(bytes)) return "utf-8";

  let first = 0;
  while ((bytes[first] ?? 0xff) < 0x80) first++;
  const sample = bytes.subarray(Math.max(0, first - 1), first + SAMPLE_BYTES);
  const read = (encoding: Encoding): string => iconv.getDecoder(encoding).write(sample);
  // UTF-8 with a damaged spot is still UTF-8, and the reader will name the row.
  const asUtf8 = read("utf-8");
  if (count(asUtf8, /[^\p{ASCII}\ufffd]/gu) >= 2 * count(asUtf8, /\ufffd/g)) return "utf-8";

  const [asShiftJis, asEuc] = [read("cp932"), read("euc-jp")];
  // Read as CP932, EUC-JP is a jumble of half-width kana.
  if (/[ぁ-ヶ]{2}/.test(asEuc) && count(asEuc, NOT_TEXT) === 0) return "euc-jp";
  // Chinese and Korean encodings also look like that. They cannot be told apart here, so the user has to name the
  // encoding.
  const runs = sample.toString("latin1").match(/\P{ASCII}+/gu) ?? [];
  const isPaired = runs.join("").length >= 8 && runs.every((run) => /^([¡-þ]{2})+$/.test(run));
  const isJumble = isPaired || count(asShiftJis, NOT_TEXT) * 20 > count(asShiftJis, /\P{ASCII}/gu);
  if (japaneseScore(asShiftJis) > 0 && !isJumble) return "cp932";
  if (!NOT_WESTERN.test(read("windows-1252"))) return "windows-1252";
  throw new Problem(
    400,
    "unknown-encoding",
    "The file's encoding could not be told. Name it with `encoding`, or save the file as CSV UTF-8.",
  );
}
