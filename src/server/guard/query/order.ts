import { type RawBuilder, sql } from "kysely";
import type { Field } from "../../../model/catalog.ts";
import type { Context } from "../../core/context.ts";
import { json } from "../../db/database.ts";
import type { Order } from "../../lib/paging/cursor.ts";
import { keyOf, type SortKey, sortKeyOf } from "../../lib/text/sort-keys.ts";
import { inReach, isWithin, type Reach } from "../reach.ts";
import { findRights, type Rights } from "../rights.ts";
import { type Column, columnOf, fieldKey, readingOf, storedValue } from "./columns.ts";

const DEFAULT_SORT = "-createdAt";
const MAX_DEPTH = 3;

export interface RecordOrder extends Order {
  /** A sort on a field must keep to the records that show it. */
  reach: Reach;
}

/** The order would give a hidden reading away, so it is used only where the actor sees it wherever they see the name. */
function keyWithReading({ workspace }: Context, rights: Rights, field: Field, alias: string): RawBuilder<unknown> {
  const reading = readingOf(rights.menu, field);
  const isShown = reading && isWithin(rights.viewable(field), rights.viewable(reading));
  return fieldKey(workspace.catalog, rights.menu, field, alias, isShown ? reading : undefined);
}

/** The key of the leading part of the linked record's title. A restricted link sorts as an empty one. */
function linkedTitle(context: Context, menu: string, link: Field, from: string, depth: number): RawBuilder<unknown> {
  const target = link.target && depth < MAX_DEPTH ? findRights(context, link.target) : undefined;
  if (!target) return sql`null::text`;
  const alias = `sorted${depth}`;
  const parts = target.title.map(({ field, viewable }) => {
    const part =
      field.type === "link"
        ? linkedTitle(context, target.key, field, alias, depth + 1)
        : keyWithReading(context, target, field, alias);
    return sql`case when ${inReach(viewable, alias)} then ${part}::text end`;
  });
  return sql`(select coalesce(${sql.join([...parts, sql`null`])}) from guarded.records ${sql.id(alias)}
    where ${sql.ref(`${alias}.id`)} = ${storedValue(menu, link, from)}::uuid and ${sql.ref(`${alias}.deleted_at`)} is null)`;
}

/** Users, departments and links sort by name, which no index on the record can give. */
function sortKey(context: Context, rights: Rights, column: Column): SortKey {
  const { key, type, field, value } = column;
  const asText = (text: RawBuilder<unknown>): SortKey => ({ value: sql`(${text} collate "C")`, sqlType: "text" });
  if (key === "department" || type === "user") {
    const named = context.workspace[type === "user" ? "users" : "departments"].values();
    const keys = Object.fromEntries([...named].map(({ id, name }) => [id, sortKeyOf(name)]));
    return asText(sql`(${json(keys)} ->> ${value}::text)`);
  }
  if (field && type === "link") return asText(linkedTitle(context, rights.menu.key, field, "r", 0));
  return field && column.text ? { value: keyWithReading(context, rights, field, "r"), sqlType: "text" } : keyOf(column);
}

export function orderOf(context: Context, rights: Rights, given: string | undefined): RecordOrder {
  const sort = given || DEFAULT_SORT;
  const descending = sort.startsWith("-");
  const name = descending ? sort.slice(1) : sort;
  if (name === "createdAt" || name === "id") return { sort, descending, reach: true };
  const column = columnOf(context, rights, name);
  return { sort, descending, key: sortKey(context, rights, column), reach: column.reach };
}
