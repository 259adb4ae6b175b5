import type { Field } from "./catalog.ts";

export const MAX_RULES = 100;
export const MAX_RULE_FIELDS = 5;

/** Whether a duplicate rule can compare this field. Long text, yes/no and multiple choices do not identify a record. */
export function isComparable({ type }: Field): boolean {
  return type !== "long-text" && type !== "boolean" && type !== "multi-choice";
}
