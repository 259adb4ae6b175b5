import { fold } from "./folding.ts";

const MAX_SKILLS = 30;
const MAX_SKILL_LENGTH = 40;
const BETWEEN_ITEMS = /[\n,;:、。・•()「」【】|/]|\.(?=\s|$)|\s(?:and|or|&)\s/i;
const AROUND_AN_ITEM = /^[\s*●■◆-]+|\s+$/g;
const NAMES_IN_JAPANESE = /[A-Za-z][\w+#.]*|[ァ-ヶー]{3,}|\p{sc=Han}{2,}/gu;
const NAMES_IN_ENGLISH = /(?<!\S)[A-Z][\w+#.]*/g;
/** Words that are common in descriptions of skills but are not skills themselves. */
const FILLER = new Set(
  "a an i the must strong good basic experience experienced knowledge skills required preferred 経験 実務経験 知識 必須 歓迎 尚可 以上 年以上 程度 使用 業務 すきる".split(
    " ",
  ),
);

/** An item of a list is one skill. From a sentence, only the words that look like names are taken. */
function skillsInItem(item: string): string[] {
  const isJapanese = /[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}]/u.test(item);
  if (isJapanese) return item.match(NAMES_IN_JAPANESE) ?? [];
  const words = item.split(/\s+/);
  const isSentence = words.length > 3 || words.some((word) => /^\d/.test(word) || FILLER.has(word.toLowerCase()));
  return isSentence ? (item.match(NAMES_IN_ENGLISH) ?? []) : [item];
}

/** The skills that a text names, as it writes them. */
export function skillsIn(text: string): string[] {
  const found = text
    .normalize("NFKC")
    .split(BETWEEN_ITEMS)
    .flatMap((item) => skillsInItem(item.replace(AROUND_AN_ITEM, "")))
    .filter((skill) => /\p{L}/u.test(skill) && skill.length <= MAX_SKILL_LENGTH && !FILLER.has(fold(skill)));
  return [...new Map(found.map((skill) => [fold(skill), skill])).values()].slice(0, MAX_SKILLS);
}

/**
 * Returns a function that lists which of these skills a text mentions. "Java" does not match "JavaScript", nor "C"
 * "C++".
 */
export function skillFinder(skills: string[]): (text: string) => string[] {
  const patterns = skills.map((skill) => {
    const folded = fold(skill);
    const literal = folded.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&").replace(/\s+/g, "\\s+");
    const [before, after] = [/^\w/.test(folded) ? "(?<![a-z\\d])" : "", /\w$/.test(folded) ? "(?![a-z+#])" : ""];
    return { skill, pattern: new RegExp(before + literal + after) };
  });
  return (text) => {
    const folded = fold(text);
    return patterns.filter(({ pattern }) => pattern.test(folded)).map(({ skill }) => skill);
  };
}
