import type { Field } from "../../../model/catalog.ts";
import { FIELD_TYPES, type Value } from "../../../model/field-types/index.ts";

/** Text without the differences of case, width and spacing. It folds as `comparable` does, so that SQL can narrow by it. */
export function plainText(text: string): string {
  return text
    .normalize("NFKD")
    .replace(/[A-Z]+/g, (capitals) => capitals.toLowerCase())
    .replace(/[ \t\n]+/g, " ")
    .replace(/(?<=\P{ASCII}) (?=\P{ASCII})/gu, "")
    .trim();
}

export function plainValue({ type }: Field, value: Value | null | undefined): string {
  if (value === null || value === undefined) return "";
  if (type === "phone") return String(value).normalize("NFKD").replace(/\D/g, "");
  return FIELD_TYPES[type].order === "text" ? plainText(String(value)) : String(value);
}
