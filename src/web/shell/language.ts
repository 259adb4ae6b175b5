import { useSyncExternalStore } from "react";
import { LANGUAGES, type Language } from "../../model/language.ts";

const STORAGE_KEY = "sekisho-language";
const listeners = new Set<() => void>();

/** Each language under its own name. */
export const LANGUAGE_CHOICES: { value: Language; label: string }[] = [
  { value: "en", label: "English" },
  { value: "ja", label: "日本語" },
];

/** Before a sign-in: the language last used here, or else the browser's. */
let shown: Language =
  LANGUAGES.find((each) => each === localStorage.getItem(STORAGE_KEY)) ??
  (navigator.language.startsWith("ja") ? "ja" : "en");

export function showLanguage(language: Language): void {
  if (language === shown) return;
  shown = language;
  localStorage.setItem(STORAGE_KEY, language);
  for (const listener of listeners) listener();
}

function subscribe(listener: () => void): () => void {
  listeners.add(listener);
  return () => listeners.delete(listener);
}

export function useLanguage(): Language {
  return useSyncExternalStore(subscribe, () => shown);
}
