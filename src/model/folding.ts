/** Each variant kanji is followed by the form that it is searched as. */
const VARIANT_PAIRS =
  "髙高﨑崎嵜崎碕崎𠮷吉邊辺邉辺齋斎齊斎斉斎濱浜濵浜澤沢廣広國国櫻桜眞真德徳惠恵榮栄龍竜嶋島嶌島冨富瀨瀬黑黒條条藏蔵壽寿圓円" +
  "學学會会關関萬万與与瀧滝淺浅豐豊禮礼實実將将靜静增増橫横緖緒曾曽槇槙桒桑栁柳舘館埜野峯峰渕淵渊淵萊莱彌弥傳伝縣県驛駅ヶケ" +
  "戶戸靑青黃黄麥麦齒歯龜亀";

/** The same for the radicals that look like a whole kanji, which PDFs often give in its place. Unicode maps the rest. */
const RADICAL_PAIRS =
  "⺁厂⺄乙⺆冂⺈刀⺊卜⺌小⺎兀⺐尢⺒巳⺓幺⺗心⺜日⺝月⺠民⺧牛⺩王⺫目⺬示⺶羊⺻聿⺼肉⻁虎⻄西⻅见⻆角⻉贝⻋车⻏邑⻑長⻓长⻔门⻗雨⻘青" +
  "⻙韦⻚页⻛风⻜飞⻝食⻢马⻣骨⻤鬼⻥鱼⻦鸟⻧卤⻨麦⻩黄⻪黾⻫斎⻬齐⻭歯⻮齿⻯竜⻰龙⻱亀⻲亀";

/** The same for letters that are spelt either way, and for typographic quotes and dashes. */
const SPELLING_PAIRS = "ςσٱاىيیيکكةه‘'’'“\"”\"‐-‒-–-—-―-−-";

const VARIANTS = new Map<string, string>();
for (const [, variant, usual] of (VARIANT_PAIRS + RADICAL_PAIRS + SPELLING_PAIRS).matchAll(/(.)(.)/gu))
  VARIANTS.set(variant ?? "", usual ?? "");
for (let digit = 0; digit < 10; digit++) {
  for (const zero of [0x660, 0x6f0]) VARIANTS.set(String.fromCharCode(zero + digit), String(digit));
}

/** Letters that Unicode does not split into a base letter and an accent. */
const PLAIN_LETTERS: Record<string, string> = {
  ß: "ss",
  æ: "ae",
  œ: "oe",
  ø: "o",
  đ: "d",
  ð: "d",
  ħ: "h",
  ł: "l",
  ı: "i",
  þ: "th",
};

const KATAKANA_TO_HIRAGANA = 0x60;
const FOLDABLE = new RegExp(`[ァ-ヶ${[...VARIANTS.keys(), ...Object.keys(PLAIN_LETTERS)].join("")}]`, "gu");
const NOT_ASCII = /[^ -~]/;
/** Characters that Unicode normalisation might change. Most Japanese text has none, and so can skip that slow step. */
const MAY_DECOMPOSE = /[^ -~\n、。ぁ-ゖァ-ー一-\u9fff]/;
/** Accents, the vowel marks of Hebrew and Arabic, Arabic's stretching stroke, and all that is never drawn. */
const IGNORED = /[\u0300-\u036f]|[\u0591-\u05bd]|[\u05bf\u05c1\u05c2\u05c7]|[\u064b-\u065f]|\u0670|\u0640|\p{DI}/gu;

function foldCharacter(character: string): string {
  const usual = VARIANTS.get(character) ?? PLAIN_LETTERS[character] ?? character;
  return usual >= "ァ" && usual <= "ヶ" ? String.fromCharCode(usual.charCodeAt(0) - KATAKANA_TO_HIRAGANA) : usual;
}

/**
 * Text without the differences that people ignore: case, accents, width, kana script, variant kanji and invisible
 * characters. Search, filters, match keys, duplicates and sorting all start here. What is stored was made with it, so a
 * change needs a migration that sets `folded` to null on every record.
 */
export function fold(text: string): string {
  if (!NOT_ASCII.test(text)) return text.toLowerCase();
  const plain = MAY_DECOMPOSE.test(text)
    ? text.normalize("NFKD").toLowerCase().replace(IGNORED, "").normalize("NFC")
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

/** An email address as it is compared. Accents count, since they can tell two mailboxes apart. */
export function foldAddress(address: string): string {
  return address
    .replace(/\p{DI}/gu, "")
    .normalize("NFKC")
    .trim()
    .toLowerCase()
    .replaceAll("ς", "σ");
}

const SMALL_KANA = "ぁぃぅぇぉっゃゅょゎゕゖ";
const FULL_KANA = "あいうえおつやゆよわかけ";
const KANA_BY_VOWEL = [
  "あかさたなはまやらわ",
  "いきしちにひみりゐ",
  "うくすつぬふむゆる",
  "えけせてねへめれゑ",
  "おこそとのほもよろを",
];
const HAS_KANA = /[ぁ-ゖ]/;
const MARKED_KANA = new RegExp(`[${SMALL_KANA}がぎぐげござじずぜぞだぢづでどばびぶべぼぱぴぷぺぽゔ]`, "g");

function plainKana(kana: string): string {
  return FULL_KANA[SMALL_KANA.indexOf(kana)] ?? kana.normalize("NFD").charAt(0);
}

/**
 * Folded text in a form whose order by code point is a dictionary's. Kana go by their plain letters, with ー as the
 * vowel before it, and voicing and size only settle ties. No database's own collation is involved.
 */
export function dictionaryKey(folded: string): string {
  if (!HAS_KANA.test(folded)) return folded;
  const plain = folded.replace(MARKED_KANA, plainKana).replace(/([ぁ-ゖ])(ー+)/g, (_, kana: string, bars: string) => {
    const vowel = KANA_BY_VOWEL.find((row) => row.includes(kana))?.[0] ?? kana;
    return kana + vowel.repeat(bars.length);
  });
  return plain === folded ? folded : `${plain}\u0001${folded}`;
}

/** A sorted copy, in the order that lists of records have. */
export function sortedByName<Item>(items: Iterable<Item>, nameOf: (item: Item) => string): Item[] {
  return [...items]
    .map((item) => ({ item, key: dictionaryKey(fold(nameOf(item))) }))
    .sort((a, b) => Number(a.key > b.key) - Number(a.key < b.key))
    .map(({ item }) => item);
}
