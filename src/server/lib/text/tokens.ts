import { fold } from "../../../model/folding.ts";
import { mainNumber, readPhone } from "../../../model/phones.ts";

/** Scripts written without spaces. They are indexed as overlapping pairs of characters. */
const UNSPACED = "\\p{sc=Han}\\p{sc=Hiragana}\\p{sc=Katakana}\\p{sc=Hangul}\\p{sc=Thai}ー";
const RUNS = new RegExp(`[${UNSPACED}]+|[^\\s${UNSPACED}、。・「」『』【】]+`, "gu");
const UNSPACED_RUN = new RegExp(`^[${UNSPACED}]`, "u");
const GAP_IN_NAME = new RegExp(`[\\s・](?<=[${UNSPACED}].)[\\s・]*(?=[${UNSPACED}])`, "gsu");
const PIECES = /[\p{L}\p{N}\p{M}]+|./gu;
const NOT_LETTERS = /[^\p{L}\p{N}\p{M}]/gu;
const AROUND_A_WORD = /^["'(<[]+|["')>\],.;:!?]+$/g;
const PHONE_SHAPE = /^\+?[\d\s().ー-]+$/;
/** Fewer digits may be the start or the end of a number, which has no other forms. */
const MIN_DIALLED = 8;
const MAX_TOKEN_LENGTH = 64;
/** After this many pieces of a word, only those that are letters or digits begin a token. */
const MAX_MARKS = 16;
/** What parts the items of a list. A comma between digits is part of a number. */
const BETWEEN_ITEMS = /[;|]|(?<!\d),|,(?!\d)/g;
const IS_WORD = /^[\p{L}\p{N}]/u;

/** One way for a keyword to be found: all of these tokens in the same field. */
export type Tokens = { text: string; prefix: boolean }[];

function clip(text: string): string {
  return text.length <= MAX_TOKEN_LENGTH ? text : [...text].slice(0, MAX_TOKEN_LENGTH).join("");
}

/** Adds the overlapping pairs of characters, and then the last character alone. */
function pairs(run: string, tokens: string[] = []): string[] {
  let last = "";
  for (const character of run) {
    if (last) tokens.push(last + character);
    last = character;
  }
  tokens.push(last);
  return tokens;
}

/**
 * A word with punctuation is indexed from each of its pieces to its end. A prefix search then finds
 * "c++" or "@example.com" as the text that it is, and "brien" in "o'brien".
 */
function suffixes(word: string, tokens: string[]): void {
  let at = 0;
  for (const [index, piece] of (word.match(PIECES) ?? []).entries()) {
    const begins = index < MAX_MARKS ? piece !== "." || word.indexOf(".") === at : IS_WORD.test(piece);
    if (begins) tokens.push(clip(word.slice(at, at + MAX_TOKEN_LENGTH * 2)));
    at += piece.length;
  }
  const letters = word.includes("@") ? "" : word.replace(NOT_LETTERS, "");
  if (letters) tokens.push(clip(letters));
}

/** The tokens under which a text is stored in the keyword index. */
export function wordTokens(text: string): string[] {
  const tokens: string[] = [];
  for (const run of fold(text).replace(GAP_IN_NAME, "").replace(BETWEEN_ITEMS, " ").match(RUNS) ?? []) {
    if (/^[a-z\d]+$/.test(run)) tokens.push(clip(run));
    else if (UNSPACED_RUN.test(run)) pairs(run, tokens);
    else suffixes(run, tokens);
  }
  return tokens;
}

/** The digits of a number in each way that it is dialled: from abroad, at home, and with no prefix at all. */
function dialledForms(typed: string, region?: string): string[] {
  const number = readPhone(typed, region);
  if (!number?.isPossible()) return [];
  return [number.number, number.formatNational(), number.nationalNumber].map((form) => form.replace(/\D/g, ""));
}

/**
 * The index tokens of a phone number: its digits from the start of each group onwards, so that separators never affect
 * a search. They do not depend on the company's region, which may change; a search is read in that region.
 */
export function phoneTokens(value: string): string[] {
  const text = mainNumber(value);
  const groups = text.match(/\d+/g) ?? [];
  const digits = groups.join("");
  if (digits === "") return [];
  const tokens: string[] = [];
  let at = 0;
  for (const { length } of groups) {
    tokens.push(digits.slice(at));
    at += length;
  }
  tokens.push(digits.slice(-8), digits.slice(-4), ...(/^\D*(\+|00|01[01])/.test(text) ? dialledForms(text) : []));
  return tokens.map(clip);
}

function tokensOfKeyword(keyword: string): Tokens {
  const tokens = (keyword.replace(BETWEEN_ITEMS, " ").match(RUNS) ?? []).flatMap((run): Tokens => {
    if (!UNSPACED_RUN.test(run)) return [{ text: clip(run.replace(AROUND_A_WORD, "")), prefix: true }];
    const all = pairs(run);
    return all.length === 1 ? [{ text: run, prefix: true }] : all.slice(0, -1).map((text) => ({ text, prefix: false }));
  });
  const words = tokens.filter(({ text }) => text !== "");
  return words.length > 0 ? words : [{ text: clip(keyword), prefix: true }];
}

/**
 * The ways to read a query: as keywords, and also as one phone number if it looks like one. A record matches if it has
 * every keyword of any one reading.
 */
export function readQuery(query: string, region?: string): Tokens[][] {
  const text = fold(query).trim();
  if (text === "") return [];
  const readings = [[...new Set(text.split(/\s+/))].map(tokensOfKeyword)];
  const digits = text.replace(/\D/g, "");
  if (PHONE_SHAPE.test(text) && digits.length >= 4) {
    const forms = new Set([digits, ...dialledForms(text, region).filter((form) => form.length >= MIN_DIALLED)]);
    forms.delete(text);
    for (const form of forms) readings.push([[{ text: clip(form), prefix: true }]]);
  }
  // Keywords that are still to be rebuilt after an upgrade have these scripts as they were typed.
  const unfolded = query
    .normalize("NFKD")
    .toLowerCase()
    .replace(/[\u0300-\u036f]/g, "")
    .normalize("NFC")
    .trim();
  if (unfolded !== text && /[\p{sc=Greek}\p{sc=Arabic}\p{sc=Hebrew}]/u.test(text)) {
    readings.push(unfolded.split(/\s+/).map(tokensOfKeyword));
  }
  return readings;
}
