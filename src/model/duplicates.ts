import type { Field } from "./catalog.ts";

export const MAX_RULES = 100;
export const MAX_RULE_FIELDS = 5;

/** A memo, a yes or no, or a list of choices says nothing about who someone is. */
export function isComparable({ type }: Field): boolean {
  return type !== "long-text" && type !== "boolean" && type !== "multi-choice";
}
