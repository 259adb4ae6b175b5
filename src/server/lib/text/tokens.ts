import { fold } from "../../../model/folding.ts";

/** Scripts written without spaces. They are indexed as overlapping pairs of characters. */
const UNSPACED = "\\p{sc=Han}\\p{sc=Hiragana}\\p{sc=Katakana}\\p{sc=Hangul}\\p{sc=Thai}ー";
const RUNS = new RegExp(`[${UNSPACED}]+|[^\\s${UNSPACED}、。・「」『』【】]+`, "gu");
const UNSPACED_RUN = new RegExp(`^[${UNSPACED}]`, "u");
const GAP_IN_NAME = new RegExp(`[\\s・](?<=[${UNSPACED}].)[\\s・]*(?=[${UNSPACED}])`, "gsu");
const PIECES = /[\p{L}\p{N}\p{M}]+|./gu;
const NOT_LETTERS = /[^\p{L}\p{N}\p{M}]/gu;
const AROUND_A_WORD = /^["'(<[]+|["')>\],.;:!?]+$/g;
const PHONE_SHAPE = /^\+?[\d\s().ー-]+$/;
const PLAIN_QUOTES: Record<string, string> = { "‘": "'", "’": "'", "“": '"', "”": '"' };
const MAX_TOKEN_LENGTH = 64;
const MAX_SUFFIXES = 16;

/** One way for a keyword to be found: all of these tokens in the same field. */
export type Tokens = { text: string; prefix: boolean }[];

function normalise(text: string): string {
  return fold(text).replace(/[‘’“”‐-―−]/g, (mark) => PLAIN_QUOTES[mark] ?? "-");
}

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
function suffixes(run: string, tokens: string[]): void {
  const word = run.slice(0, MAX_TOKEN_LENGTH * 4).toWellFormed();
  let at = 0;
  for (const piece of word.match(PIECES)?.slice(0, MAX_SUFFIXES) ?? []) {
    if (piece !== "." || word.indexOf(".") === at) tokens.push(clip(word.slice(at)));
    at += piece.length;
  }
  const letters = word.includes("@") ? "" : word.replace(NOT_LETTERS, "");
  if (letters) tokens.push(clip(letters));
}

/** The tokens under which a text is stored in the keyword index. */
export function wordTokens(text: string): string[] {
  const tokens: string[] = [];
  for (const run of normalise(text).replace(GAP_IN_NAME, "").match(RUNS) ?? []) {
    if (/^[a-z\d]+$/.test(run)) tokens.push(clip(run));
    else if (UNSPACED_RUN.test(run)) pairs(run, tokens);
    else suffixes(run, tokens);
  }
  return tokens;
}

/**
 * The possible domestic forms of a number that starts with +: a country code of one, two or three digits is replaced by
 * 0.
 */
function nationalForms(text: string, digits: string): string[] {
  return text.trimStart().startsWith("+")
    ? [1, 2, 3].map((length) => `0${digits.slice(length).replace(/^0/, "")}`)
    : [];
}

/**
 * The index tokens of a phone number: its digits from the start of each group onwards, so that separators never affect
 * a search.
 */
export function phoneTokens(value: string): string[] {
  const text = normalise(value);
  const groups = text.match(/\d+/g) ?? [];
  const digits = groups.join("");
  if (digits === "") return [];
  const tokens: string[] = [];
  let at = 0;
  for (const { length } of groups) {
    tokens.push(digits.slice(at));
    at += length;
  }
  tokens.push(digits.slice(-8), digits.slice(-4), ...nationalForms(text, digits));
  return tokens.map(clip);
}

function tokensOfKeyword(keyword: string): Tokens {
  const tokens = (keyword.match(RUNS) ?? []).flatMap((run): Tokens => {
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
export function readQuery(query: string): Tokens[][] {
  const text = normalise(query).trim();
  if (text === "") return [];
  const readings = [[...new Set(text.split(/\s+/))].map(tokensOfKeyword)];
  const digits = text.replace(/\D/g, "");
  if (PHONE_SHAPE.test(text) && digits.length >= 4 && digits !== text) {
    const forms = [digits, ...nationalForms(text, digits).filter((form) => form.length >= 8)];
    for (const form of forms) readings.push([[{ text: clip(form), prefix: true }]]);
  }
  return readings;
}
