import { EQUALITY, type FieldType, type Parsed, PRESENCE } from "./field-type.ts";

export const MAX_TEXT_LENGTH = 500;
export const MAX_LONG_TEXT_LENGTH = 20_000;
const MAX_URL_LENGTH = 2000;
const EMAIL = /^[^\s@<>(),;:"\\[\]]+@[^\s@<>(),;:"\\[\].]+(\.[^\s@<>(),;:"\\[\].]+)+$/;
/** Zero-width spaces and soft hyphens come along with a paste. Joiners and direction marks are part of some scripts. */
const PASTED_INVISIBLES = /[\u00ad\u200b\u2060\ufeff]/g;

/** For an address or a number, in which no invisible character has a meaning. */
export function withoutInvisibles(text: string): string {
  return text.replace(/\p{DI}/gu, "").trim();
}

function textType(
  limit: number,
  refine: (text: string) => Parsed,
  keywords: FieldType["keywords"] = "words",
): FieldType {
  return {
    parse(input) {
      if (typeof input !== "string") return { fault: "not-text" };
      if (!isStorable(input)) return { fault: "bad-character" };
      const text = input.replace(/\r\n?/g, "\n").replace(PASTED_INVISIBLES, "").trim();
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

export const text = textType(MAX_TEXT_LENGTH, (value) => ({ value }));

export const longText: FieldType = {
  ...textType(MAX_LONG_TEXT_LENGTH, (value) => ({ value })),
  operators: ["contains", ...PRESENCE],
};

export const email = textType(254, (typed) => {
  const value = withoutInvisibles(typed).normalize("NFKC");
  return isEmailAddress(value) ? { value } : { fault: "not-an-email" };
});

// Kept as typed: people write extensions and notes, and a leading zero matters.
export const phone = textType(
  100,
  (value) => (/\p{Nd}/u.test(value) ? { value: withoutInvisibles(value) } : { fault: "not-a-phone" }),
  "phone",
);

export const url = textType(MAX_URL_LENGTH, (given) => {
  const typed = withoutInvisibles(given);
  const value = /^[\w-]+(\.[\w-]+)+(:\d+)?([/?#]|$)/.test(typed) ? `https://${typed}` : typed;
  return /^https?:\/\/\S+$/i.test(value) && URL.canParse(value) ? { value } : { fault: "not-a-url" };
});

/** PostgreSQL can store neither a NUL nor half of a surrogate pair. */
export function isStorable(text: string): boolean {
  return !text.includes("\0") && text.isWellFormed();
}
