import type { Values } from "../../src/model/field-types/index.ts";

export type Random = () => number;

/** A Lehmer generator: the same records on every run. */
export function seeded(seed: number): Random {
  let state = seed;
  return () => {
    state = (state * 48_271) % 2_147_483_647;
    return state / 2_147_483_647;
  };
}

/** How the records divide among the menus, parents first. */
export const SHARES = {
  client: 0.02,
  recruiter: 0.02,
  job: 0.04,
  person: 0.5,
  resume: 0.2,
  process: 0.12,
  sales: 0.02,
  activity: 0.08,
};
export type MenuKey = keyof typeof SHARES;

const KANJI = [..."田中山本佐藤木村井上川島野原小林高橋松岡森石岩崎吉沢西北東南宮内大久保長谷竹下平前後坂口清水青池"];
const GIVEN = [..."翔太陽菜健一葵拓海真由美悠斗誠奈直樹恵子結衣蓮陸彩咲輔大和花"];
const KANA = [..."アイウエオカキクケコサシスセソタチツテトナニノハヒフマミムモヤユヨラリロワ"];
const SYLLABLES = "an ber cal dor el fen gar hal is jo kin lar mar nel or pen quin ros sal tor ul ven wil yar".split(
  " ",
);
const WORDS = {
  en: "experience team project sales manager customer design system growth remote finance data quality support lead planning".split(
    " ",
  ),
  ja: "経験 営業 開発 管理 顧客 設計 企画 改善 採用 品質 分析 運用 提案 海外 希望 連絡".split(" "),
};
const CITIES = ["東京都港区", "東京都渋谷区", "大阪府大阪市", "神奈川県横浜市", "福岡県福岡市", "愛知県名古屋市"];
const CATEGORIES = ["engineering", "sales", "marketing", "design", "finance", "hr", "operations"];
const AREAS = ["tokyo", "tokyo", "osaka", "kanagawa", "aichi", "fukuoka", "remote"];

/** About one person in sixty has this surname, as with Japan's commonest. */
export const COMMON_SURNAME = "佐藤";

export function valueMakers(
  random: Random,
  parent: (menu: MenuKey, number?: number) => string,
): Record<MenuKey, (n: number) => Values> {
  const below = (limit: number): number => Math.floor(random() * limit);
  const pick = <Item>(items: readonly Item[]): Item => items[below(items.length)] as Item;
  const some = (items: readonly string[], count: number, gap = ""): string =>
    Array.from({ length: count }, () => pick(items)).join(gap);
  const latin = (): string => some(SYLLABLES, 2 + below(2)).replace(/^./, (first) => first.toUpperCase());
  const digits = (count: number): string => String(below(10 ** count)).padStart(count, "0");
  const date = (year: number, span: number): string =>
    new Date(Date.UTC(year, 0, 1 + below(365 * span))).toISOString().slice(0, 10);
  const salary = (): string => String((300 + below(900)) * 10_000);
  // A record is in one language, so an English word and a Japanese one are both common and never meet.
  const prose = (isJapanese: boolean, words: number): string =>
    isJapanese ? `${some(WORDS.ja, words, "の")}。` : `${some(WORDS.en, words, " ")}.`;
  const person = (isJapanese: boolean, n: number): Values => ({
    name: isJapanese
      ? `${random() < 0.025 ? COMMON_SURNAME : some(KANJI, 2)} ${some(GIVEN, 2)}`
      : `${latin()} ${latin()}`,
    ...(isJapanese && { kana: `${some(KANA, 3)} ${some(KANA, 3)}` }),
    email: `${some(SYLLABLES, 2)}${n}@example.com`,
    mobile: `090-${digits(4)}-${digits(4)}`,
  });
  const inJapanese = (n: number): boolean => n % 3 !== 0;

  return {
    client: (n) => ({
      name: inJapanese(n) ? `株式会社${some(KANA, 4)}` : `${latin()} Ltd`,
      address: pick(CITIES),
      phone: `03-${digits(4)}-${digits(4)}`,
    }),
    recruiter: (n) => ({ ...person(inJapanese(n), n), client: parent("client") }),
    job: (n) => ({
      position: prose(inJapanese(n), 2),
      client: parent("client"),
      category: pick(CATEGORIES),
      area: pick(AREAS),
      salaryMin: salary(),
      description: prose(inJapanese(n), 20),
    }),
    person: (n) => ({
      ...person(inJapanese(n), n),
      birthDate: date(1965, 38),
      address: inJapanese(n)
        ? `${pick(CITIES)}${some(KANJI, 2)}${1 + below(9)}-${1 + below(30)}`
        : `${1 + below(200)} ${latin()} Street`,
      memo: prose(inJapanese(n), 6),
      score: below(1000),
    }),
    resume: (n) => ({
      person: parent("person"),
      title: prose(inJapanese(n), 2),
      desiredCategory: [pick(CATEGORIES)],
      desiredArea: [pick(AREAS)],
      desiredSalary: salary(),
      summary: prose(inJapanese(n), 14),
    }),
    process: (n) => ({
      resume: parent("resume", n),
      job: parent("job"),
      expectedFee: salary(),
      expectedDate: date(2025, 2),
    }),
    sales: (n) => ({
      client: parent("client"),
      process: parent("process", n),
      amount: salary(),
      salesDate: date(2022, 5),
    }),
    activity: (n) => ({
      title: prose(inJapanese(n), 2),
      kind: "call",
      record: parent("person"),
      from: `${date(2025, 2)}T01:00:00.000Z`,
    }),
  };
}
