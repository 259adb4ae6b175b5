import { type RawBuilder, sql } from "kysely";
import type { Context } from "../../core/context.ts";
import type { Condition } from "../reach.ts";
import { allRecords, STORED_COLUMNS, type StoredRecord } from "../tables.ts";
import { isAfter, type Position, readCursor, writeCursor } from "./cursor.ts";
import type { Order } from "./order.ts";

/** Counting every match of a large menu would cost more than the page. */
export const COUNT_LIMIT = 10_000;

type Row = StoredRecord & Position;

interface Paging {
  limit: number;
  cursor?: string;
}

interface StoredPage {
  records: StoredRecord[];
  next?: string;
}

/** The rows are one more than the limit when there is a next page. */
function toPage(rows: Row[], order: Order, limit: number): StoredPage {
  const last = rows.length > limit ? rows[limit - 1] : undefined;
  return { records: rows.slice(0, limit), next: last && writeCursor(order, last) };
}

/**
 * One page in keyset order. Records whose sort key is empty come last in either direction; they are
 * fetched apart, so that each query is a plain range that an index can serve.
 */
async function fetchPage(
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

/**
 * Two ways to write one condition. `collect` takes every match from the indexes, which is quick when they
 * are few. `check` tests the rows as they come in order, which fills a page quickly when they are many.
 */
export type Plan = "collect" | "check";

/** Where nothing is counted, this many matches are already enough to fill a page quickly in order. */
const MANY = 2000;

export type PageRequest = Paging & { count: boolean };

/** When it was asked for, `total` is exact up to `COUNT_LIMIT`, and one more beyond it. */
type CountedPage = StoredPage & { total: number };

/** A list with no search: read in order, and counted only if it runs past one page. */
export async function plainPage(
  context: Context,
  where: Condition,
  order: Order,
  request: PageRequest,
): Promise<CountedPage> {
  const page = await fetchPage(context, where, order, request);
  const mustCount = request.count && (page.next || request.cursor);
  return { ...page, total: mustCount ? await countMatches(context, where, COUNT_LIMIT + 1) : page.records.length };
}

/** A statement's rows, stopping at one more than `cap`. The limit is kept from the planner, which it would mislead. */
export function collected(statement: RawBuilder<unknown>, cap: number): RawBuilder<unknown> {
  return sql`with found as materialized (${statement}) select * from found limit ${cap + 1}`;
}

/**
 * PostgreSQL cannot tell how many records a search will find, and the wrong guess costs seconds either
 * way. So the matches are collected up to a cap, which also counts them. If they are few, the page is
 * sorted out of them. If they are many, reading the menu in order soon comes across a page of them.
 */
export async function searchPage(
  context: Context,
  where: (plan: Plan) => Condition,
  order: Order,
  request: PageRequest,
): Promise<CountedPage> {
  const { limit, cursor, count } = request;
  const cap = count ? COUNT_LIMIT : MANY;
  const direction = sql.raw(order.descending ? "desc" : "asc");
  const after = cursor && isAfter(order, readCursor(order, cursor), { id: sql`id`, sortKey: sql`sort_key` });
  const sortKey = order.key?.value ?? sql`null`;
  const matches = sql`select r.id, ${sortKey} as sort_key from guarded.records r where ${where("collect")}`;
  const { rows } = await sql<StoredRecord & Position & { total: number }>`
    with counted as materialized (
      ${collected(matches, cap)}
    ), page as (
      select * from counted where ${after || sql.lit(true)}
      order by sort_key ${direction} nulls last, id ${direction} limit ${limit + 1}
    )
    select total, page.sort_key::text, ${sql.join(STORED_COLUMNS.map((column) => sql.ref(column)))}
    from (select count(*)::int as total from counted) totals
    left join (page join guarded.records r on r.id = page.id) on total <= ${cap}
    order by page.sort_key ${direction} nulls last, page.id ${direction}
  `.execute(context.db);
  const total = rows[0]?.total ?? 0;
  if (total > cap) return { ...(await fetchPage(context, where("check"), order, request)), total };
  const found = rows.filter(({ id }) => id !== null);
  return { ...toPage(found, order, limit), total };
}
