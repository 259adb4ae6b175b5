import { type RawBuilder, sql } from "kysely";
import { FIELD_TYPES } from "../../../model/field-types/index.ts";
import { type Column, comparable } from "./columns.ts";

/** An index entry must fit a third of a page, and a cursor a URL. */
export const KEY_CHARACTERS = 100;

/** What a column is sorted, compared and indexed by. */
export interface Key {
  value: RawBuilder<unknown>;
  sqlType: Column["sqlType"];
}

export function textKey(text: RawBuilder<unknown>): Key {
  return { value: sql`left(${comparable(text)}, ${sql.lit(KEY_CHARACTERS)})`, sqlType: "text" };
}

/** It has no parameters, so that the same expression can define an index. */
export function keyOf(column: Pick<Column, "type" | "value" | "sqlType" | "options">, value = column.value): Key {
  const { type, sqlType, options } = column;
  if (type === "choice") {
    const keys = sql.join(options.map((option) => sql.lit(option.key)));
    return { value: sql`array_position(array[${keys}]::text[], ${value})`, sqlType: "numeric" };
  }
  if (FIELD_TYPES[type].order === "text" || type === "multi-choice") return textKey(value);
  return { value: sqlType === "text" ? sql`(${value} collate "C")` : value, sqlType };
}
