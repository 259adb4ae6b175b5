import { normaliseName } from "../../../../model/import/columns.ts";
import type { Target } from "./targets.ts";

// Other systems keep a name or an address in several columns, which are joined here.

export type Role = "given" | "middle" | "family" | keyof typeof ADDRESS_PARTS | "option";

export interface Part {
  role: Role;
  /** Which of a contact's addresses it belongs to, the likeliest being 0. */
  set: number;
}

function oneOf(words: string): string {
  return `(?:${words.split(", ").map(normaliseName).join("|")})`;
}

const WHOSE = oneOf(
  "candidate, applicant, contact, lead, person, legal, your, name, full name, 氏名, 名前, お名前, 担当者, 担当者名, 候補者, 求職者, 応募者",
);
const READING = oneOf("phonetic, yomi, kana, furigana, カナ, フリガナ, よみ, よみがな, 読み, 読み仮名");
const NAME_PARTS = {
  given: "first name, given name, given names, forename, forenames, first, given, fname, prénom, Vorname, 名, 下の名前",
  middle: "middle name, middle names, additional name, middle initial, middle, ミドルネーム",
  family: "last name, family name, surname, last, family, lname, Nachname, nom, nom de famille, 姓, 氏, 名字, 苗字",
};
const KANA_PARTS = { given: "メイ", middle: "ミドル", family: "セイ" };
const ADDRESS_PARTS = {
  street:
    "street, street 1, street address, address line 1, address 1, 住所1, 番地, 町名番地, 町名, 丁目番地, 以降の住所",
  building:
    "street 2, street address 2, address line 2, address 2, extended address, 住所2, 建物, 建物名, ビル名, マンション名, 建物名部屋番号",
  city: "city, town, town city, 市区町村, 市町村, 市区郡",
  state: "state, state province, state region, province, county, region, prefecture, 都道府県, 都道府県地域",
  postcode: "postcode, postal code, zip, zip code, zip postal code, 郵便番号",
  country: "country, country region, 国, 国地域",
};
const ADDRESS_SETS = [
  "住所, address",
  "home, 自宅",
  "mailing, 郵送先",
  "billing, 請求先",
  "business, work, office, company, 会社, 勤務先",
  "address 1",
  "shipping, 納入先",
];

function patterns(parts: Record<string, string>, shape: (words: string, role: string) => string): [Role, RegExp][] {
  return Object.entries(parts).map(([role, words]) => [role as Role, new RegExp(`^(?:${shape(oneOf(words), role)})$`)]);
}

const NAMES = patterns(NAME_PARTS, (part) => `${WHOSE}?${part}`);
const READINGS = patterns(NAME_PARTS, (part, role) => {
  const inKana = oneOf(KANA_PARTS[role as keyof typeof KANA_PARTS]);
  return `${WHOSE}?(?:${READING}(?:${part}|${inKana})|${part}${READING}|${inKana}${READING}?)`;
});
const ADDRESSES = ADDRESS_SETS.map((set, index) =>
  patterns(ADDRESS_PARTS, (part) => `${oneOf(set)}${index === 0 ? "?" : ""}${part}|${part}${oneOf(set)}`),
);
/** Names in these scripts are written with the family name first. */
const EAST_ASIAN = /^[^\p{Script=Latin}]*[\p{Script=Han}\p{Script=Hiragana}\p{Script=Katakana}\p{Script=Hangul}]/u;

export function isPersonalName({ key, field }: Target): boolean {
  return field?.type === "link" ? field.target === "person" || field.target === "resume" : key === "name";
}

function patternsFor(target: Target): [Role, RegExp][][] {
  if (target.key === "address" || target.key === "postcode") return ADDRESSES;
  if (target.key === "kana") return [READINGS];
  return isPersonalName(target) ? [NAMES] : [];
}

/** The part of a target that a normalised header names, if any. */
export function partOf(target: Target, name: string): Part | undefined {
  for (const [set, parts] of patternsFor(target).entries()) {
    const role = parts.find(([, pattern]) => pattern.test(name))?.[0];
    if (role && (target.key !== "postcode" || role === "postcode")) return { role, set };
  }
  return undefined;
}

type Texts = Partial<Record<Role, string>>;

/** Each row's own script decides the order, since one file can hold both Ann Lee and 山田 太郎. */
export function joinName({ given = "", middle = "", family = "" }: Texts): string {
  const parts = [given, middle, family].filter(Boolean);
  return (parts.every((part) => EAST_ASIAN.test(part)) ? parts.reverse() : parts).join(" ");
}

/** A part that the street's column has already is not repeated. */
export function joinAddress({ street = "", building, city, state, postcode, country }: Texts): string {
  if (EAST_ASIAN.test([state, city, street].join(""))) {
    const wider = [state, city].filter((part) => part && !street.includes(part)).join("");
    const abroad = /^(日本国?|japan|jpn?)$/i.test(country ?? "") ? "" : country;
    return [abroad, postcode, wider + street, building].filter(Boolean).join(" ");
  }
  const lines = street.split(/[,\n]/).map((line) => line.trim());
  const rest = [building, city, state, postcode, country].filter((part) => part && !lines.includes(part));
  return [street, ...rest].filter(Boolean).join(", ");
}
