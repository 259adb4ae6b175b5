import { type RawBuilder, sql } from "kysely";
import type { Field, FieldTypeName, Option, RecordMenu } from "../../../model/catalog.ts";
import { FIELD_TYPES, type Values } from "../../../model/field-types/index.ts";
import { dictionaryKey, fold } from "../../../model/folding.ts";
import { mainNumber } from "../../../model/phones.ts";

// Texts are folded here and not in SQL, whose rules depend on the database's version and locale. A record keeps a
// form only where it differs from what SQL can work out, which for plain Latin text is nowhere.

/** An index entry must fit a third of a page, and a cursor a URL. */
export const KEY_CHARACTERS = 100;
/** However a phone number is written, it ends in the same digits. */
const LAST_DIGITS = 7;

/** What a column is sorted, compared and indexed by. */
export interface SortKey {
  value: RawBuilder<unknown>;
  sqlType: "text" | "numeric" | "uuid" | "timestamptz";
}

/** A text field's forms in SQL. */
export interface TextForms {
  folded: RawBuilder<unknown>;
  sortKey: RawBuilder<unknown>;
  lastDigits: RawBuilder<unknown>;
  /** True of a record that has not been folded since an upgrade. Its forms are only lower-cased. */
  isStale: RawBuilder<boolean>;
}

export function lowerAscii(text: string): string {
  return text.replace(/[A-Z]+/g, (capitals) => capitals.toLowerCase());
}

/** Cut as SQL's `left` does, by code points. */
export function clipKey(key: string): string {
  return key.length <= KEY_CHARACTERS ? key : [...key].slice(0, KEY_CHARACTERS).join("");
}

export function sortKeyOf(text: string): string {
  return clipKey(dictionaryKey(fold(text)));
}

export function lastDigitsOf(phone: string): string {
  return mainNumber(phone).replace(/\D/g, "").slice(-LAST_DIGITS);
}

/** What a record stores in `folded`. No field's key begins with < or #. */
export function foldValues(menu: RecordMenu, data: Values): Record<string, string> {
  const forms: Record<string, string> = {};
  for (const { key, type } of menu.fields) {
    const value = data[key];
    if (typeof value !== "string" || FIELD_TYPES[type].order !== "text") continue;
    const folded = fold(value);
    if (folded !== lowerAscii(value)) forms[key] = folded;
    const start = clipKey(folded);
    const sortKey = type === "long-text" ? start : clipKey(dictionaryKey(folded));
    if (sortKey !== start) forms[`<${key}`] = sortKey;
    if (type === "phone" && !folded.replace(/\D/g, "").endsWith(lastDigitsOf(folded)))
      forms[`#${key}`] = lastDigitsOf(folded);
  }
  return forms;
}

/** It has no parameters, so that the same expressions can define an index. */
export function textForms({ key }: Field, alias: string): TextForms {
  const stored = (column: string, name: string) => sql`${sql.ref(`${alias}.${column}`)} ->> ${sql.lit(name)}`;
  const folded = sql`coalesce(${stored("folded", key)}, lower((${stored("data", key)}) collate "C"))`;
  return {
    folded,
    sortKey: sql`(left(coalesce(${stored("folded", `<${key}`)}, ${folded}), ${sql.lit(KEY_CHARACTERS)}) collate "C")`,
    lastDigits: sql`coalesce(${stored("folded", `#${key}`)}, right(regexp_replace(${folded}, '[^0-9]', '', 'g'), ${sql.lit(LAST_DIGITS)}))`,
    isStale: sql`${sql.ref(`${alias}.folded`)} is null`,
  };
}

/** What a column is sorted and indexed by. With `value`, the same for that value of a column that is not text. */
export function keyOf(
  column: SortKey & { type: FieldTypeName; options: readonly Option[]; text?: TextForms },
  value = column.value,
): SortKey {
  const { type, sqlType, options, text } = column;
  if (text) return { value: text.sortKey, sqlType };
  if (type === "choice") {
    const keys = sql.join(options.map((option) => sql.lit(option.key)));
    return { value: sql`array_position(array[${keys}]::text[], ${value})`, sqlType: "numeric" };
  }
  if (type === "multi-choice") return { value: sql`(left(${value}, ${sql.lit(KEY_CHARACTERS)}) collate "C")`, sqlType };
  return { value: sqlType === "text" ? sql`(${value} collate "C")` : value, sqlType };
}
