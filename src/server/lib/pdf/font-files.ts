import { existsSync } from "node:fs";
import { copyFile, mkdir } from "node:fs/promises";
import { createRequire } from "node:module";

/** In order of preference. The Japanese and Korean fonts have some Greek and Cyrillic too, but as wide as a kanji. */
export const FAMILIES = ["latin", "japanese", "korean", "thai"] as const;
export type Family = (typeof FAMILIES)[number];
export type Weight = "regular" | "bold";

const SOURCES: Record<Family, { name: string; from: string }> = {
  latin: { name: "NotoSans", from: "@expo-google-fonts/noto-sans" },
  japanese: { name: "NotoSansJP", from: "@expo-google-fonts/noto-sans-jp" },
  korean: { name: "NotoSansKR", from: "@expo-google-fonts/noto-sans-kr" },
  thai: { name: "NotoSansThai", from: "@expo-google-fonts/noto-sans-thai" },
};
const WEIGHTS: Record<Weight, string> = { regular: "400Regular", bold: "700Bold" };
const BUNDLED = new URL("fonts/", import.meta.url);

function inPackage(family: Family, path: string): string {
  return createRequire(import.meta.url).resolve(`${SOURCES[family].from}/${path}`);
}

function places(family: Family, weight: Weight): { bundled: URL; packaged(): string } {
  const file = `${SOURCES[family].name}_${WEIGHTS[weight]}.ttf`;
  return { bundled: new URL(file, BUNDLED), packaged: () => inPackage(family, `${WEIGHTS[weight]}/${file}`) };
}

/** A build has its own copy of each font. Run from source, the server reads the font's package. */
export function fontFile(family: Family, weight: Weight): URL | string {
  const { bundled, packaged } = places(family, weight);
  return existsSync(bundled) ? bundled : packaged();
}

/** For the build: copies the two weights in use and their licences. The packages have nine, and are not shipped. */
export async function bundleFonts(): Promise<void> {
  await mkdir(BUNDLED, { recursive: true });
  for (const family of FAMILIES) {
    await copyFile(inPackage(family, "LICENSE_FONT"), new URL(`${SOURCES[family].name}_LICENSE.txt`, BUNDLED));
    for (const weight of ["regular", "bold"] as const) {
      const { bundled, packaged } = places(family, weight);
      await copyFile(packaged(), bundled);
    }
  }
}
