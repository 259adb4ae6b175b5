import { isStorable } from "../storable.ts";
import { EQUALITY, type FieldType, type Parsed, PRESENCE } from "./field-type.ts";

export const TEXT_LIMIT = 500;
const LONG_TEXT_LIMIT = 20_000;
const URL_LIMIT = 2000;
const EMAIL = /^[^\s@<>(),;:"\\[\]]+@[^\s@<>(),;:"\\[\].]+(\.[^\s@<>(),;:"\\[\].]+)+$/;

function textType(
  limit: number,
  refine: (text: string) => Parsed,
  keywords: FieldType["keywords"] = "words",
): FieldType {
  return {
    parse(input) {
      if (typeof input !== "string") return { fault: "not-text" };
      if (!isStorable(input)) return { fault: "bad-character" };
      const text = input.replace(/\r\n?/g, "\n").trim();
      if (text.length > limit) return { fault: "too-long", params: { limit } };
      return text === "" ? { value: null } : refine(text);
    },
    format: String,
    operators: ["contains", ...EQUALITY],
    order: "text",
    keywords,
  };
}

export function isEmailAddress(text: string): boolean {
  return text.length <= 254 && EMAIL.test(text);
}

export const text = textType(TEXT_LIMIT, (value) => ({ value }));

export const longText: FieldType = {
  ...textType(LONG_TEXT_LIMIT, (value) => ({ value })),
  operators: ["contains", ...PRESENCE],
};

export const email = textType(254, (typed) => {
  const value = typed.normalize("NFKC");
  return isEmailAddress(value) ? { value } : { fault: "not-an-email" };
});

// Kept as typed: people write extensions and notes, and a leading zero matters.
export const phone = textType(100, (value) => (/\p{Nd}/u.test(value) ? { value } : { fault: "not-a-phone" }), "phone");

export const url = textType(URL_LIMIT, (typed) => {
  const value = /^[\w-]+(\.[\w-]+)+(:\d+)?([/?#]|$)/.test(typed) ? `https://${typed}` : typed;
  return /^https?:\/\/\S+$/i.test(value) && URL.canParse(value) ? { value } : { fault: "not-a-url" };
});
