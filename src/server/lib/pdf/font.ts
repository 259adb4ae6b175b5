import { readFile } from "node:fs/promises";
import { createRequire } from "node:module";

export interface Fonts {
  regular: Buffer;
  bold: Buffer;
  has(character: string): boolean;
}

/** pdfkit has no public way to ask what its font covers. */
interface WithFont {
  _font: { font: { hasGlyphForCodePoint(codePoint: number): boolean } };
}

/** Letters with a stroke, which Unicode does not split into a letter and an accent. */
const UNSTROKED: Record<string, string> = { Ł: "L", ł: "l", Đ: "D", đ: "d", ı: "i", Ħ: "H", ħ: "h" };
/** The geta mark, which Japanese printers set for a character that they lack. */
const MISSING = "〓";

function readFont(weight: string): Promise<Buffer> {
  const file = `@expo-google-fonts/noto-sans-jp/${weight}/NotoSansJP_${weight}.ttf`;
  return readFile(createRequire(import.meta.url).resolve(file));
}

async function readFonts(): Promise<Fonts> {
  const [{ default: Pdf }, regular, bold] = await Promise.all([
    import("pdfkit"),
    readFont("400Regular"),
    readFont("700Bold"),
  ]);
  const { font } = (new Pdf().font(regular) as unknown as WithFont)._font;
  return { regular, bold, has: (character) => font.hasGlyphForCodePoint(character.codePointAt(0) ?? 0) };
}

let fonts: Promise<Fonts> | undefined;

export function loadFonts(): Promise<Fonts> {
  fonts ??= readFonts();
  return fonts;
}

/** The text with the nearest stand-in for each character that the font lacks. Those are added to `lacking`. */
export function printable({ has }: Fonts, text: string, lacking: Set<string>): string {
  return text.normalize("NFC").replace(/[^\n -~]/gu, (character) => {
    if (/[\p{Cf}\p{Variation_Selector}]/u.test(character)) return "";
    if (has(character) && !/\p{Cc}/u.test(character)) return character;
    if (/[\s\p{Cc}]/u.test(character)) return " ";
    lacking.add(character);
    const plain = UNSTROKED[character] ?? character.normalize("NFKD").replace(/\p{M}/gu, "");
    return [...plain].every(has) ? plain : MISSING;
  });
}
