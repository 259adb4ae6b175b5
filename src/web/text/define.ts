import i18next from "i18next";
import { LANGUAGES, type Label, type Language, listIn } from "../../model/language.ts";

/** Both languages side by side, so that neither can be left out. `{{name}}` is filled in. */
export type Messages = Record<string, readonly [en: string, ja: string]>;

/** A message that depends on `count` is written twice, as `key_one` and `key_other`. */
type Key<Given> = Given extends `${infer Stem}_${"one" | "other"}` ? Stem : Given;

type Translate<Given extends Messages> = (key: Key<keyof Given & string>, params?: Record<string, unknown>) => string;

void i18next.init({
  lng: "en",
  resources: {},
  initAsync: false,
  keySeparator: false,
  nsSeparator: false,
  // React escapes what it shows.
  interpolation: { escapeValue: false },
});

let namespaces = 0;

/** Gives the function that words these messages. Call that while rendering: the app is drawn anew when the language changes. */
export function defineText<const Given extends Messages>(messages: Given): Translate<Given> {
  const ns = String(++namespaces);
  LANGUAGES.forEach((each, index) => {
    i18next.addResourceBundle(
      each,
      ns,
      Object.fromEntries(Object.entries(messages).map(([key, text]) => [key, text[index]])),
    );
  });
  return (key, params) => i18next.t(String(key), { ns, replace: params, count: params?.count as number | undefined });
}

export function language(): Language {
  return i18next.language === "ja" ? "ja" : "en";
}

export function setLanguage(next: Language): void {
  if (next !== i18next.language) void i18next.changeLanguage(next);
  document.documentElement.lang = next;
}

/** The name of a menu, field or option in the user's language. */
export function named(label: Label): string {
  return label[language()];
}

export function joinList(items: string[]): string {
  return listIn(language(), items);
}
