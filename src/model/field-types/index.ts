import type { FieldTypeName, Option } from "../catalog.ts";
import type { Operator } from "../filters.ts";
import { boolean, choice, multiChoice } from "./choices.ts";
import { date, dateTime } from "./dates.ts";
import type { FieldType, Parsed, Value } from "./field-type.ts";
import { currency, number } from "./numbers.ts";
import { link, user } from "./references.ts";
import { email, longText, phone, text, url } from "./text.ts";

export type { Display, FieldType, Parsed, Value, Values } from "./field-type.ts";

export const FIELD_TYPES: Record<FieldTypeName, FieldType> = {
  text,
  "long-text": longText,
  number,
  currency,
  date,
  "date-time": dateTime,
  boolean,
  choice,
  "multi-choice": multiChoice,
  email,
  phone,
  url,
  user,
  link,
};

/** The operators of a field or a system field. The screen offers the first. */
export function operatorsOf({ key, type }: { key: string; type: FieldTypeName }): readonly Operator[] {
  const { operators } = FIELD_TYPES[type];
  return key === "department" ? ["within", "not-within", ...operators] : operators;
}

/** The stored form of a value, or its fault. Null and "" mean empty for every type. */
export function parseValue(type: FieldTypeName, input: unknown, options: readonly Option[] = []): Parsed {
  if (input === null || input === undefined || input === "") return { value: null };
  return FIELD_TYPES[type].parse(input, options);
}

export function isSameValue(a: Value | null | undefined, b: Value | null | undefined): boolean {
  if (Array.isArray(a) && Array.isArray(b)) return a.length === b.length && a.every((key, index) => key === b[index]);
  return (a ?? null) === (b ?? null);
}
