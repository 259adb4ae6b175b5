// Bytes do not say which code page they are in, and almost any bytes decode in almost any of them. A reading is
// therefore judged by whether its words are spelt as words are.

/** Signs of a wrong reading: control codes, private characters and bytes that make no character. */
export const NOT_TEXT = /[\u0080-\u009f\ue000-\uf8ff\ufffd]/g;

/** The accented letters of each language that is written in Windows-1252. One word keeps to one of them. */
const WESTERN_ALPHABETS = ["àâæçéèêëîïôœùûüÿ", "áàâãçéêíóôõúü", "áàçéèíïñóòúüìù", "äöüßéëè", "åæøéäöüó", "äöõüšž"];
/** Icelandic alone has ð and þ, which are also how Turkish and Romanian letters look in Windows-1252. */
const ICELANDIC = /^(?=.*([áéíóúæ]|son$|ur$))[a-záéíóúýþæöð]+$/;
/** Letters where no Western language puts them. Each is an ordinary letter of another code page. */
const MISPLACED = new RegExp(
  [
    /[ìò][a-z]{2}|[ìò][a-z]$|ù[a-z]|è[aeiouy]|[aeiou]è$|^è[a-z]{2}[aeiou]|[ßÿ]{2}|^ß/,
    /[aeiou]ø|ø[ao]|[iu]æ|ñ([^aeiouáéíóú]|$)|[^aeiouáéíóú]ñ|œ[^ui]|[^aeiou]ï/,
    /ç[^aouãõáóúâéei]|ã[^oeis]|õ[^eu]|û(cs|z)|ê(b|dz)|[^aeiouäöõü][šž]([^aeiouäöõü]|$)|[à-ÿ]{3}/,
  ]
    .map(({ source }) => source)
    .join("|"),
);
/** A sign where a letter should be: `Mu–oz`, `Garc’a` and `Micha³` are Muñoz, García and Michał. */
const SIGN_FOR_LETTER = new RegExp(
  [
    /\p{L}[‚„ƒ†‡ˆ‰‹˜¡¢¤¦¨¬¯¸¼-¿÷]|\p{L}{3}[¹‘]|[^\P{L}m]³|[‡ˆ‰ƒ™˜¢-¦¨ª¬¯³¸¹º¼-¾÷]\p{Ll}(?<![£¥¢][km])|\p{Ll}[£¥§©«®°-¶ªº»“”•™×]\p{Ll}/u,
    /\p{Ll}–\p{Ll}|(?<!\p{L})\p{Lu}—\p{Ll}|\p{Ll}—\p{Ll}(?!\p{L})|\p{Lu}\p{Ll}{2,3}’[aeno](?!\p{L})/u,
    /\p{Ll}(?!\p{ASCII})\p{Lu}(?!\p{Ll})|\p{Ll}[ŠŽŒŸ]|\p{Lu}[ŠŽŒŸ]\p{Ll}|[\u0080-\u009f\ufffd]/u,
  ]
    .map(({ source }) => source)
    .join("|"),
  "u",
);
/** A long list has a few foreign names whatever its code page. */
const ODD_SHARE = 0.08;
const SCRIPTS = ["Latin", "Cyrillic", "Greek", "Hebrew", "Arabic", "Thai", "Hangul", "Han"].map(
  (script) => new RegExp(`\\p{Script=${script}}`, "u"),
);

export function count(text: string, pattern: RegExp): number {
  return text.match(pattern)?.length ?? 0;
}

/** The different words, with their signs, that have a character beyond ASCII. */
function wordsOf(text: string): string[] {
  const words = text.match(/[^\0-@[-`{-\x7f]{1,40}/g) ?? [];
  return [...new Set(words.filter((word) => /\P{ASCII}/u.test(word)))];
}

function isWesternWord(word: string): boolean {
  if (SIGN_FOR_LETTER.test(word)) return false;
  return (word.toLowerCase().match(/[a-zß-öø-ÿœšž]+/g) ?? []).every((letters) => {
    const accented = [...letters.replace(/[a-z]/g, "")];
    if (/[ðþ]/.test(letters)) return ICELANDIC.test(letters);
    const isOneLanguage = WESTERN_ALPHABETS.some((alphabet) => accented.every((letter) => alphabet.includes(letter)));
    return isOneLanguage && !MISPLACED.test(letters) && (letters.length === 1 || /[a-z]/.test(letters));
  });
}

/** Whether text that was read as Windows-1252 is spelt as a Western language is. */
export function isWestern(text: string): boolean {
  const words = wordsOf(text);
  return words.filter((word) => !isWesternWord(word)).length <= ODD_SHARE * words.length;
}

/**
 * Above zero for text that reads as Japanese. Western text often decodes too, but then each accent swallows the next
 * letter and leaves a lone kanji inside a word.
 */
function japaneseScore(text: string): number {
  let score = -4 * count(text, NOT_TEXT);
  for (const { 0: run, index } of text.matchAll(/[^\p{ASCII}]+/gu)) {
    const beside = text.charAt(index - 1) + text.charAt(index + run.length);
    if (run.length > 1) score += (/[a-z]/.test(beside) ? 0 : run.length) + 2 * count(run, /[ぁ-ヶ]/g);
    else score += /[a-z]/i.test(beside) || /[｡-ﾟ]/.test(run) ? -2 : 0.5;
  }
  return score;
}

/**
 * Whether bytes are Japanese in CP932. Chinese, Korean, Thai and Russian decode in it too, but as a jumble of rare kanji
 * and half-width kana that could not be pronounced.
 */
export function isShiftJis(bytes: Buffer, text: string): boolean {
  if (japaneseScore(text) <= 0 || count(text, NOT_TEXT) * 20 > count(text, /\P{ASCII}/gu)) return false;
  const narrow = bytes.toString("latin1");
  const wide = narrow.match(/[\u0081-\u009f\u00e0-\u00fc]./gs) ?? [];
  const common = wide.filter((pair) => pair < "\u0099" || pair >= "\u00fa").length;
  const jumbled = count(text, /(?<![ｳｶ-ﾄﾊ-ﾎ])ﾞ|(?<![ﾊ-ﾎ])ﾟ|(?<![ｧ-ﾟ])[ｧ-ｯ]|(?<![ｷｼﾁﾃﾆﾋﾌﾐﾘﾞﾟ])[ｬ-ｮ]/g);
  if (wide.length > 0) return common * (/[ｦ-ﾟ]/.test(text) ? 2 : 3) >= wide.length && jumbled * 4 < common;
  // With half-width kana alone, only a voicing mark tells them from the letters of other alphabets.
  return jumbled === 0 && /[ﾞﾟ]/.test(text) && !/[A-Za-z][ｦ-ﾟ]/.test(text);
}

/** How many words of a reading could be words of no language. The fewer, the likelier the code page. */
export function countOddWords(text: string): number {
  const isOdd = (word: string): boolean =>
    SCRIPTS.filter((script) => script.test(word)).length > 1 ||
    /[^\p{L}\p{M}’\u3000-\u303f]|\p{Ll}\p{Lu}|\p{Lu}{2}\p{Ll}|^\p{M}|[｡-ﾟ]|[À-ɏ]{4}/u.test(word);
  return wordsOf(text).filter(isOdd).length;
}
