import { type RawBuilder, sql } from "kysely";
import type { FieldTypeName, Option } from "../../../model/catalog.ts";
import { FIELD_TYPES } from "../../../model/field-types/index.ts";

/** An index entry must fit a third of a page, and a cursor a URL. */
export const KEY_CHARACTERS = 100;

/** What a column is sorted, compared and indexed by. */
export interface SortKey {
  value: RawBuilder<unknown>;
  sqlType: "text" | "numeric" | "uuid" | "timestamptz";
}

/** Without case, width or the order of accents, in any locale of the database. */
export function comparable(text: RawBuilder<unknown>): RawBuilder<string> {
  return sql`lower(normalize(${text}, nfkd) collate "C")`;
}

export function textKey(text: RawBuilder<unknown>): SortKey {
  return { value: sql`left(${comparable(text)}, ${sql.lit(KEY_CHARACTERS)})`, sqlType: "text" };
}

/** It has no parameters, so that the same expression can define an index. */
export function keyOf(
  column: SortKey & { type: FieldTypeName; options: readonly Option[] },
  value = column.value,
): SortKey {
  const { type, sqlType, options } = column;
  if (type === "choice") {
    const keys = sql.join(options.map((option) => sql.lit(option.key)));
    return { value: sql`array_position(array[${keys}]::text[], ${value})`, sqlType: "numeric" };
  }
  if (FIELD_TYPES[type].order === "text" || type === "multi-choice") return textKey(value);
  return { value: sqlType === "text" ? sql`(${value} collate "C")` : value, sqlType };
}
