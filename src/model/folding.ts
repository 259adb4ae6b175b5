/** Each variant kanji is followed by the form that it is searched as. */
const VARIANT_PAIRS =
  "髙高﨑崎嵜崎碕崎𠮷吉邊辺邉辺齋斎齊斎斉斎濱浜濵浜澤沢廣広國国櫻桜眞真德徳惠恵榮栄龍竜嶋島嶌島冨富瀨瀬黑黒條条藏蔵壽寿圓円" +
  "學学會会關関萬万與与瀧滝淺浅豐豊禮礼實実將将靜静增増橫横緖緒曾曽槇槙桒桑栁柳舘館埜野峯峰渕淵渊淵萊莱彌弥傳伝縣県驛駅ヶケ";

const VARIANTS = new Map<string, string>();
for (const [, variant, usual] of VARIANT_PAIRS.matchAll(/(.)(.)/gu)) VARIANTS.set(variant ?? "", usual ?? "");

/** Letters that Unicode does not split into a base letter and an accent. */
const PLAIN_LETTERS: Record<string, string> = {
  ß: "ss",
  æ: "ae",
  œ: "oe",
  ø: "o",
  đ: "d",
  ð: "d",
  ł: "l",
  ı: "i",
  þ: "th",
};

const KATAKANA_TO_HIRAGANA = 0x60;
const FOLDABLE = new RegExp(`[ァ-ヶ${[...VARIANTS.keys(), ...Object.keys(PLAIN_LETTERS)].join("")}]`, "gu");
const NOT_ASCII = /[^ -~]/;
/** Characters that Unicode normalisation might change. Most Japanese text has none, and so can skip that slow step. */
const MAY_DECOMPOSE = /[^ -~\n、。ぁ-ゖァ-ー一-\u9fff]/;
const ACCENTS_AND_SELECTORS = /[\u0300-\u036f]|[\ufe00-\ufe0f]|[\u{e0100}-\u{e01ef}]/gu;

function foldCharacter(character: string): string {
  const usual = VARIANTS.get(character) ?? PLAIN_LETTERS[character] ?? character;
  return usual >= "ァ" && usual <= "ヶ" ? String.fromCharCode(usual.charCodeAt(0) - KATAKANA_TO_HIRAGANA) : usual;
}

/** Text without the differences that people ignore: case, accents, width, kana script and variant kanji. */
export function fold(text: string): string {
  if (!NOT_ASCII.test(text)) return text.toLowerCase();
  const plain = MAY_DECOMPOSE.test(text)
    ? text.normalize("NFKD").toLowerCase().replace(ACCENTS_AND_SELECTORS, "").normalize("NFC")
    : text.toLowerCase();
  return plain.replace(FOLDABLE, foldCharacter);
}

/** Whether every word of the query occurs in the text. For short lists that are filtered in memory. */
export function matchesQuery(text: string, query: string): boolean {
  const folded = fold(text).replace(/\s+/g, "");
  return fold(query)
    .split(/\s+/)
    .every((word) => folded.includes(word));
}
