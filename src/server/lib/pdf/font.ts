import { readFile } from "node:fs/promises";
import { FAMILIES, type Family, fontFile, type Weight } from "./font-files.ts";

export interface Font extends Record<Weight, Buffer> {
  family: Family;
  /** Whether it has every character of the text. */
  has(text: string): boolean;
}

/** In order of preference. */
export type Fonts = readonly Font[];

/** A character with the marks that sit on it, which must come from one font and stay on one line. */
export const CLUSTER = /\P{M}\p{M}{0,8}|\p{M}/gu;

/** The geta mark, which Japanese printers set for a character that they lack. */
const MISSING = "〓";
const CURRENCY_CODES: Record<string, string> = {
  "֏": "AMD",
  "؋": "AFN",
  "৳": "BDT",
  "៛": "KHR",
  "﷼": "IRR",
  "\u20c1": "SAR",
};
/** All but the compatibility ideographs, which normalizing would turn into another form of a name's kanji. */
const COMPOSABLE = /[^\uf900-\ufaff\u{2f800}-\u{2fa1f}]+/gu;
/** A selector after a kanji picks the form that a name is registered with, so it stays. */
const INVISIBLE = /\p{Cf}|(?<!\p{Script=Han})\p{Variation_Selector}/gu;
const SELECTOR = /\p{Variation_Selector}/u;

async function readFont(family: Family): Promise<Font> {
  const [{ create }, regular, bold] = await Promise.all([
    import("fontkit"),
    readFile(fontFile(family, "regular")),
    readFile(fontFile(family, "bold")),
  ]);
  const font = create(regular);
  if (!("hasGlyphForCodePoint" in font)) throw new Error(`The ${family} font is a collection.`);
  const hasOne = (character: string): boolean =>
    font.hasGlyphForCodePoint(character.codePointAt(0) ?? 0) || SELECTOR.test(character);
  return { family, regular, bold, has: (text) => [...text].every(hasOne) };
}

let loaded: Promise<Fonts> | undefined;

export function loadFonts(): Promise<Fonts> {
  loaded ??= Promise.all(FAMILIES.map(readFont));
  return loaded;
}

/** The text with the nearest stand-in for each character that no font has. Those are added to `lacking`. */
export function printable(fonts: Fonts, text: string, lacking: Set<string>): string {
  if (!/[^\n -~]/.test(text)) return text;
  const canPrint = (cluster: string): boolean => fonts.some((font) => font.has(cluster));
  return text
    .replace(/\r\n?|[\p{Zl}\p{Zp}]/gu, "\n")
    .replace(/(?!\n)\p{Cc}/gu, " ")
    .replace(INVISIBLE, "")
    .replace(COMPOSABLE, (part) => part.normalize("NFC"))
    .replace(/[^\n]+/g, (line) =>
      line.replace(CLUSTER, (cluster) => {
        if (canPrint(cluster)) return cluster;
        if (/^\s$/.test(cluster)) return " ";
        lacking.add(cluster);
        const plain = CURRENCY_CODES[cluster] ?? cluster.normalize("NFKD").replace(/\p{M}/gu, "");
        return [...plain].every(canPrint) ? plain : MISSING;
      }),
    );
}
