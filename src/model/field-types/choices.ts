import type { Option } from "../catalog.ts";
import { label, listIn } from "../language.ts";
import { type Display, EQUALITY, type FieldType, type Parsed } from "./field-type.ts";

export const YES = label("Yes", "はい");
export const NO = label("No", "いいえ");

function notAnOption(options: readonly Option[]): Parsed {
  const keys = options.filter((option) => !option.retired).map((option) => option.key);
  return { fault: "not-an-option", params: { options: keys.slice(0, 30).join(", ") } };
}

function optionLabel(key: string, { options, language }: Display): string {
  return options.find((option) => option.key === key)?.label[language] ?? key;
}

export const boolean: FieldType = {
  parse: (input) => (typeof input === "boolean" ? { value: input } : { fault: "not-yes-or-no" }),
  format: (value, { language }) => (value ? YES : NO)[language],
  operators: EQUALITY,
  order: "exact",
};

export const choice: FieldType = {
  parse(input, options) {
    const chosen = options.find((option) => option.key === input);
    return chosen ? { value: chosen.key } : notAnOption(options);
  },
  format: (value, display) => optionLabel(String(value), display),
  operators: EQUALITY,
  order: "exact",
};

export const multiChoice: FieldType = {
  parse(input, options) {
    if (!Array.isArray(input)) return { fault: "not-a-list" };
    const keys = new Set(options.map((option) => option.key));
    if (!input.every((key) => keys.has(key))) return notAnOption(options);
    // Sorted, so that the same choices are always the same value.
    return { value: input.length === 0 ? null : [...new Set<string>(input)].sort() };
  },
  format: (value, display) =>
    listIn(
      display.language,
      [value].flat().map((key) => optionLabel(String(key), display)),
    ),
  operators: EQUALITY,
  order: "exact",
};
