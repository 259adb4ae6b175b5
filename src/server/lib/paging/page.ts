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
  /** Statements that between them give `columns` of each row once, or of those that also meet a condition. */
  select(columns: RawBuilder<unknown>, options?: { plan?: Plan; where?: RawBuilder<unknown> }): RawBuilder<unknown>[];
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

function unionOf(statements: RawBuilder<unknown>[]): RawBuilder<unknown> {
  return sql.join(
    statements.map((statement) => sql`(${statement})`),
    sql` union all `,
  );
}

/**
 * The first rows in order, each with its key as the text `sort_key`. Each statement is ordered and limited before they
 * are joined, so that its own index can serve it.
 */
async function firstRows<Row>(
  source: Source,
  { key, limit, ...options }: { key?: RawBuilder<unknown>; limit: number; plan?: Plan; where?: RawBuilder<unknown> },
): Promise<(Row & Position)[]> {
  const { columns } = source;
  const direction = sql.raw(source.order.descending ? "desc" : "asc");
  const firstBy = (value: RawBuilder<unknown> | undefined, id: RawBuilder<unknown>): RawBuilder<unknown> =>
    sql`order by ${value ? sql`${value} ${direction},` : sql``} ${id} ${direction} limit ${limit}`;
  const statements = source
    .select(sql`${columns}, ${key ?? sql`null::text`} as sort_value`, options)
    .map((statement) => sql`${statement} ${firstBy(key, sql`r.id`)}`);
  const { rows } = await sql<Row & Position>`
    select ${columns}, sort_value::text as sort_key from (${unionOf(statements)}) r
    ${firstBy(key && sql`sort_value`, sql`r.id`)}`.execute(source.db);
  return rows;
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
  const beyond = sql.raw(order.descending ? "<" : ">");
  const rows: (Row & Position)[] = [];
  const readMore = async (where: RawBuilder<unknown>, by?: RawBuilder<unknown>): Promise<void> => {
    rows.push(...(await firstRows<Row>(source, { key: by, limit: limit + 1 - rows.length, plan, where })));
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
    total: mustCount ? await countRows(source.db, unionOf(source.select(sql``)), COUNT_LIMIT + 1) : page.rows.length,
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
  const matches = unionOf(
    source.select(sql`r.id, ${order.key?.value ?? sql`null::text`} as sort_key`, { plan: "collect" }),
  );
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
  const columns = sql`r.id, ${order.key?.value ?? sql`null::text`} as sort_value`;
  const { rows } = await sql<Position>`
    select id, sort_value::text as sort_key from (${unionOf(source.select(columns, { where: after && isAfter(order, after) }))}) r
    order by ${order.key ? sql`sort_value ${direction} nulls last,` : sql``} id ${direction} limit ${limit}
  `.execute(source.db);
  return rows;
}
