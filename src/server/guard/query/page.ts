import { sql } from "kysely";
import type { Context } from "../../core/context.ts";
import type { Condition } from "../reach.ts";
import { allRecords, STORED_COLUMNS, type StoredRecord } from "../tables.ts";
import { type Position, readCursor, writeCursor } from "./cursor.ts";
import type { Order } from "./order.ts";

/** Counting every match of a large menu would cost more than the page. */
export const COUNT_LIMIT = 10_000;

type Row = StoredRecord & Position;

export interface Paging {
  limit: number;
  cursor?: string;
}

export interface StoredPage {
  records: StoredRecord[];
  next?: string;
}

/** The rows are one more than the limit when there is a next page. */
export function toPage(rows: Row[], order: Order, limit: number): StoredPage {
  const last = rows.length > limit ? rows[limit - 1] : undefined;
  return { records: rows.slice(0, limit), next: last && writeCursor(order, last) };
}

/**
 * One page in keyset order. Records whose sort key is empty come last in either direction; they are
 * fetched apart, so that each query is a plain range that an index can serve.
 */
export async function fetchPage(
  context: Context,
  where: Condition,
  order: Order,
  { limit, cursor }: Paging,
): Promise<StoredPage> {
  const after = cursor ? readCursor(order, cursor) : undefined;
  const { key } = order;
  const direction = order.descending ? "desc" : "asc";
  const beyond = sql.raw(order.descending ? "<" : ">");
  const base = allRecords(context).select(STORED_COLUMNS).where(where);
  let rows: Row[] = [];

  if (key && after?.sortKey !== null) {
    const rest =
      after &&
      sql<boolean>`(${key.value}, r.id) ${beyond} (${after.sortKey}::${sql.raw(key.sqlType)}, ${after.id}::uuid)`;
    rows = await base
      .select(sql<string>`(${key.value})::text`.as("sortKey"))
      .where(rest ?? sql<boolean>`${key.value} is not null`)
      .orderBy(key.value, direction)
      .orderBy("r.id", direction)
      .limit(limit + 1)
      .execute();
  }
  if (rows.length <= limit) {
    let query = base.select(sql<null>`null`.as("sortKey"));
    if (key) query = query.where(sql<boolean>`${key.value} is null`);
    if (after?.sortKey === null) query = query.where(sql<boolean>`r.id ${beyond} ${after.id}`);
    rows = [
      ...rows,
      ...(await query
        .orderBy("r.id", direction)
        .limit(limit + 1 - rows.length)
        .execute()),
    ];
  }
  return toPage(rows, order, limit);
}

/** Stops at `limit` when one is given. */
export async function countMatches(context: Context, where: Condition, limit?: number): Promise<number> {
  const { rows } = await sql<{ count: number }>`
    select count(*)::int as count from (select from guarded.records r where ${where} limit ${limit ?? null}) found
  `.execute(context.db);
  return rows[0]?.count ?? 0;
}
