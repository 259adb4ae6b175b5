export const LANGUAGES = ["en", "ja"] as const;
export type Language = (typeof LANGUAGES)[number];

/** A name in every language. */
export type Label = Record<Language, string>;

export function label(en: string, ja: string): Label {
  return { en, ja };
}

/** Joins items with the language's own comma. */
export function listIn(language: Language, items: readonly string[]): string {
  return items.join(language === "ja" ? "、" : ", ");
}
