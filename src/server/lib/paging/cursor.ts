import { type RawBuilder, sql } from "kysely";
import { isStorable } from "../../../model/field-types/text.ts";
import { isUuid } from "../../../model/ids.ts";
import { isCalendarDate } from "../../../model/time.ts";
import { badField } from "../../core/problem.ts";
import type { SortKey } from "../text/sort-keys.ts";

/** How the rows `r` are sorted. Their `id` settles ties. */
export interface Order {
  /** As it was asked for, such as `-name`. */
  sort: string;
  descending: boolean;
  /** What to sort by before the id. Without it, the id alone, which is the order of creation. */
  key?: SortKey;
}

/** The last row of a page. It grants nothing: the next page is checked like the first. */
export interface Position {
  id: string;
  sortKey: string | null;
}

const FITS: Record<SortKey["sqlType"], (key: string) => boolean> = {
  text: isStorable,
  uuid: isUuid,
  numeric: (key) => /^-?\d+(\.\d+)?$/.test(key),
  timestamptz: (key) =>
    isCalendarDate(key.slice(0, 10)) && /^ ([01]\d|2[0-3])(:[0-5]\d){2}(\.\d{1,6})?\+00$/.test(key.slice(10)),
};

export function writeCursor(order: Pick<Order, "sort">, { id, sortKey }: Position): string {
  return Buffer.from(JSON.stringify([order.sort, id, sortKey])).toString("base64url");
}

function decode(cursor: string): unknown[] {
  try {
    return [...JSON.parse(Buffer.from(cursor, "base64url").toString())];
  } catch {
    return [];
  }
}

export function readCursor(order: Order, cursor: string): Position {
  const [sort, id, sortKey] = decode(cursor);
  if (sort === order.sort && isUuid(id)) {
    if (sortKey === null) return { id, sortKey };
    if (order.key && typeof sortKey === "string" && FITS[order.key.sqlType](sortKey)) return { id, sortKey };
  }
  throw badField("cursor", "bad-cursor");
}

/** True of the rows that come after a position, given their id and sort key. Those with an empty key come last. */
export function isAfter(
  { key, descending }: Order,
  position: Position,
  { id, sortKey } = { id: sql`r.id`, sortKey: key?.value },
): RawBuilder<boolean> {
  const beyond = sql.raw(descending ? "<" : ">");
  if (!key) return sql`${id} ${beyond} ${position.id}`;
  if (position.sortKey === null) return sql`${sortKey} is null and ${id} ${beyond} ${position.id}`;
  const last = sql`(${position.sortKey}::${sql.raw(key.sqlType)}, ${position.id}::uuid)`;
  return sql`((${sortKey}, ${id}) ${beyond} ${last} or ${sortKey} is null)`;
}
