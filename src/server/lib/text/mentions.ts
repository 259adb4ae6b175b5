import { fold } from "../../../model/folding.ts";
import { phoneTokens, readQuery, type Tokens, wordTokens } from "./tokens.ts";

export const REDACTED = "…";

/** A shorter value would be found in almost any text. */
const MIN_LENGTH = 2;
/** In these scripts a value counts only as whole words, so that "Ann" is not found in "annual". */
const SPACED = /[\p{sc=Latin}\p{sc=Greek}\p{sc=Cyrillic}\d]/u;
const PHONE_NUMBER = /^[^\p{L}]+$/u;

/** A value is compared in this form, so that it is recognised however it was spaced or punctuated. */
export function lettersAndDigits(text: string): string {
  return fold(text).replace(/[^\p{L}\p{N}]/gu, "");
}

export function wordsOf(phrase: string): string[] {
  return phrase.split(/\s+/).map(lettersAndDigits).filter(Boolean);
}

/** Whether a filter or a keyword search for the phrase would find a record with these values. */
export function containsPhrase(values: string[], phrase: string): boolean {
  const text = values.map(lettersAndDigits).join(" ");
  if (wordsOf(phrase).every((word) => text.includes(word))) return true;
  const held = values.flatMap((value) => [
    ...wordTokens(value),
    ...(PHONE_NUMBER.test(value) ? phoneTokens(value) : []),
  ]);
  const isHeld = ({ text: wanted, prefix }: Tokens[number]): boolean =>
    held.some((token) => (prefix ? token.startsWith(wanted) : token === wanted));
  return readQuery(phrase).some((keywords) => keywords.flat().every(isHeld));
}

/** The letters and digits of a text, and for each the span of the text that it came from. */
function locateLetters(text: string): { letters: string; spans: [start: number, end: number][] } {
  const spans: [number, number][] = [];
  let letters = "";
  for (const { 0: character, index } of text.matchAll(/[\p{L}\p{N}][\p{M}ﾞﾟ]*/gu)) {
    letters += lettersAndDigits(character);
    while (spans.length < letters.length) spans.push([index, index + character.length]);
  }
  return { letters, spans };
}

function splitsWord(text: string, at: number): boolean {
  return SPACED.test(text.charAt(at - 1)) && SPACED.test(text.charAt(at));
}

/** Gives a function that replaces each mention of one of the values with "…", in one pass however many there are. */
export function redactor(values: string[]): (text: string) => string {
  const wanted = new Set(values.map(lettersAndDigits).filter(({ length }) => length >= MIN_LENGTH));
  const lengths = new Map<string, number[]>();
  for (const value of [...wanted].sort((a, b) => b.length - a.length)) {
    const start = value.slice(0, MIN_LENGTH);
    lengths.set(start, [...new Set(lengths.get(start)).add(value.length)]);
  }
  return (text) => {
    if (wanted.size === 0) return text;
    const { letters, spans } = locateLetters(text);
    let [result, copied] = ["", 0];
    for (const [at, [start]] of spans.entries()) {
      if (start < copied || splitsWord(text, start)) continue;
      const end = (lengths.get(letters.slice(at, at + MIN_LENGTH)) ?? [])
        .filter((length) => wanted.has(letters.slice(at, at + length)))
        .map((length) => spans[at + length - 1]?.[1])
        .find((each) => each !== undefined && !splitsWord(text, each));
      if (end === undefined) continue;
      result += text.slice(copied, start) + REDACTED;
      copied = end;
    }
    return result + text.slice(copied);
  };
}
