import type { Option } from "../catalog.ts";
import type { FaultCode, Params } from "../faults.ts";
import type { Operator } from "../filters.ts";
import type { Language } from "../language.ts";

/** A field's stored value. An empty field is left out of the record instead of being stored as null. */
export type Value = string | number | boolean | string[];
export type Values = Record<string, Value>;

export type Parsed = { value: Value | null } | { fault: FaultCode; params?: Params };

export interface Display {
  language: Language;
  timeZone: string;
  currency: string;
  /** The field's choices, where it has any. */
  options: readonly Option[];
}

export interface FieldType {
  /** Checks a value as the API writes it and gives its stored form. Never called with null or "". */
  parse(input: unknown, options: readonly Option[]): Parsed;
  /** The value as people read it. Users and links give their id: only the caller knows the names. */
  format(value: Value, display: Display): string;
  operators: readonly Operator[];
  /** How the database orders two values. */
  order: "text" | "numeric" | "exact";
  /** How keyword search reads the value, if it does. */
  keywords?: "words" | "phone";
}

export const PRESENCE: readonly Operator[] = ["empty", "not-empty"];
export const EQUALITY: readonly Operator[] = ["is", "is-not", ...PRESENCE];
export const RANGE: readonly Operator[] = ["at-least", "at-most", ...EQUALITY];
