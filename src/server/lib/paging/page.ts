import { type QueryExecutorProvider, type RawBuilder, sql } from "kysely";
import { isAfter, type Order, type Position, readCursor, writeCursor } from "./cursor.ts";

/** Counting every match of a large menu would cost more than the page. */
export const COUNT_LIMIT = 10_000;
/** Where nothing is counted, this many matches are already enough to fill a page quickly in order. */
const MANY = 2000;

/**
 * Two ways to write one condition. `collect` takes every match from the indexes, which is quick when they
 * are few. `check` tests the rows as they come in order, which fills a page quickly when they are many.
 */
export type Plan = "collect" | "check";

/** The rows `r` to page through. Which rows those are is the caller's business. */
export interface Source {
  db: QueryExecutorProvider;
  order: Order;
  /** What a page has of each row. */
  columns: RawBuilder<unknown>;
  /** A statement that gives `columns` of the rows, or of those that also meet a condition. */
  select(columns: RawBuilder<unknown>, options?: { plan?: Plan; where?: RawBuilder<unknown> }): RawBuilder<unknown>;
  /** A statement that gives the page's columns of one row that `select` has found. */
  byId(id: RawBuilder<unknown>): RawBuilder<unknown>;
}

export interface PageRequest {
  limit: number;
  cursor?: string;
  count: boolean;
}

export interface Page<Row> {
  rows: Row[];
  next?: string;
  /** When it was asked for, this is exact up to `COUNT_LIMIT`, and one more beyond it. */
  total: number;
}

/** The rows are one more than the limit when there is a next page. */
function toPage<Row extends Position>(rows: Row[], order: Order, limit: number): Omit<Page<Row>, "total"> {
  const last = rows.length > limit ? rows[limit - 1] : undefined;
  return { rows: rows.slice(0, limit), next: last && writeCursor(order, last) };
}

/**
 * One page in keyset order. Rows whose sort key is empty come last in either direction; they are
 * fetched apart, so that each query is a plain range that an index can serve.
 */
async function readInOrder<Row>(
  source: Source,
  { limit, cursor }: PageRequest,
  plan?: Plan,
): Promise<Omit<Page<Row>, "total">> {
  const { order } = source;
  const { key } = order;
  const after = cursor ? readCursor(order, cursor) : undefined;
  const direction = sql.raw(order.descending ? "desc" : "asc");
  const beyond = sql.raw(order.descending ? "<" : ">");
  const rows: (Row & Position)[] = [];
  const readMore = async (where: RawBuilder<unknown>, by?: RawBuilder<unknown>): Promise<void> => {
    const found = await sql<Row & Position>`
      ${source.select(sql`${source.columns}, (${by ?? sql`null`})::text as sort_key`, { plan, where })}
      order by ${by ? sql`${by} ${direction},` : sql``} r.id ${direction} limit ${limit + 1 - rows.length}`.execute(
      source.db,
    );
    rows.push(...found.rows);
  };

  if (key && after?.sortKey !== null) {
    const last = after && sql`(${after.sortKey}::${sql.raw(key.sqlType)}, ${after.id}::uuid)`;
    await readMore(last ? sql`(${key.value}, r.id) ${beyond} ${last}` : sql`${key.value} is not null`, key.value);
  }
  if (rows.length <= limit) {
    const isEmpty = key ? sql`${key.value} is null` : sql`true`;
    await readMore(after?.sortKey === null ? sql`${isEmpty} and r.id ${beyond} ${after.id}` : isEmpty);
  }
  return toPage(rows, order, limit);
}

/** The number of a statement's rows. It stops at `limit` when one is given. */
export async function countRows(db: Source["db"], statement: RawBuilder<unknown>, limit?: number): Promise<number> {
  const counted = sql<{
    count: number;
  }>`select count(*)::int as count from (${statement} limit ${limit ?? null}) found`;
  return (await counted.execute(db)).rows[0]?.count ?? 0;
}

/** A list with no search: read in order, and counted only if it runs past one page. */
export async function plainPage<Row>(source: Source, request: PageRequest): Promise<Page<Row>> {
  const page = await readInOrder<Row>(source, request);
  const mustCount = request.count && (page.next || request.cursor);
  return {
    ...page,
    total: mustCount ? await countRows(source.db, source.select(sql``), COUNT_LIMIT + 1) : page.rows.length,
  };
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
export async function searchPage<Row>(source: Source, request: PageRequest): Promise<Page<Row>> {
  const { order } = source;
  const { limit, cursor, count } = request;
  const cap = count ? COUNT_LIMIT : MANY;
  const direction = sql.raw(order.descending ? "desc" : "asc");
  const after = cursor && isAfter(order, readCursor(order, cursor), { id: sql`id`, sortKey: sql`sort_key` });
  const matches = source.select(sql`r.id, ${order.key?.value ?? sql`null`} as sort_key`, { plan: "collect" });
  const { rows } = await sql<Row & Position & { total: number }>`
    with counted as materialized (
      ${collected(matches, cap)}
    ), page as (
      select * from counted where ${after || sql.lit(true)}
      order by sort_key ${direction} nulls last, id ${direction} limit ${limit + 1}
    )
    select total, page.sort_key::text, whole.*
    from (select count(*)::int as total from counted) totals
    left join (page cross join lateral (${source.byId(sql`page.id`)}) whole) on total <= ${cap}
    order by page.sort_key ${direction} nulls last, page.id ${direction}
  `.execute(source.db);
  const total = rows[0]?.total ?? 0;
  if (total > cap) return { ...(await readInOrder<Row>(source, request, "check")), total };
  const found = rows.filter(({ id }) => id !== null);
  return { ...toPage(found, order, limit), total };
}

/** Where the next rows stand in the order, for a caller that will read them a few at a time. */
export async function nextPositions(source: Source, limit: number, after?: Position): Promise<Position[]> {
  const { order } = source;
  const direction = sql.raw(order.descending ? "desc" : "asc");
  const { rows } = await sql<Position>`
    ${source.select(sql`r.id, (${order.key?.value ?? sql`null`})::text as sort_key`, { where: after && isAfter(order, after) })}
    order by ${order.key ? sql`${order.key.value} ${direction} nulls last,` : sql``} r.id ${direction} limit ${limit}
  `.execute(source.db);
  return rows;
}
