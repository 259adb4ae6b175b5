import { LineBreaker } from "linebreak";

/** Unicode's rules allow no break in "Java,PHP". A comma between digits is part of a number. */
const AFTER_SEPARATOR = /(?<=[;|·•]|\D,|,(?!\d))(?=[\p{L}\p{N}.#])/u;
/** In pieces, because the segmenter's time grows with the square of the length. */
const THAI = /\p{Script=Thai}{2,500}/gu;
const INSIDE_KOREAN = /^\p{Script=Hangul}{2}$/u;

const thaiWords = new Intl.Segmenter("th", { granularity: "word" });

/** Thai has no spaces between its words, so they are found with a dictionary. */
function splitThai(text: string): string[] {
  const starts = [...text.matchAll(THAI)].flatMap(({ 0: run, index }) =>
    [...thaiWords.segment(run)].slice(1).map((word) => index + word.index),
  );
  return [0, ...starts].map((start, place) => text.slice(start, starts[place]));
}

/** Cuts one paragraph wherever a line may end. Each piece keeps the spaces that follow it. */
export function wordsOf(paragraph: string): string[] {
  const words: string[] = [];
  let start = 0;
  for (const { position } of new LineBreaker(paragraph)) {
    // Unicode's rules would break a Korean name between any two syllables.
    if (INSIDE_KOREAN.test(paragraph.slice(position - 1, position + 1))) continue;
    words.push(paragraph.slice(start, position));
    start = position;
  }
  return words.flatMap((word) => word.split(AFTER_SEPARATOR)).flatMap(splitThai);
}
