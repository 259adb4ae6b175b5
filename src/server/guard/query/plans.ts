import { type RawBuilder, sql } from "kysely";
import type { Context } from "../../core/context.ts";
import type { Condition } from "../reach.ts";
import { STORED_COLUMNS, type StoredRecord } from "../tables.ts";
import { isAfter, type Position, readCursor } from "./cursor.ts";
import type { Order } from "./order.ts";
import { COUNT_LIMIT, countMatches, fetchPage, type Paging, type StoredPage, toPage } from "./page.ts";

/**
 * Two ways to write one condition. `collect` takes every match from the indexes, which is quick when they
 * are few. `check` tests the rows as they come in order, which fills a page quickly when they are many.
 */
export type Plan = "collect" | "check";

/** Where nothing is counted, this many matches are already enough to fill a page quickly in order. */
const MANY = 2000;

type Request = Paging & { count: boolean };

/** When it was asked for, `total` is exact up to `COUNT_LIMIT`, and one more beyond it. */
type CountedPage = StoredPage & { total: number };

/** A list with no search: read in order, and counted only if it runs past one page. */
export async function plainPage(
  context: Context,
  where: Condition,
  order: Order,
  request: Request,
): Promise<CountedPage> {
  const page = await fetchPage(context, where, order, request);
  const mustCount = request.count && (page.next || request.cursor);
  return { ...page, total: mustCount ? await countMatches(context, where, COUNT_LIMIT + 1) : page.records.length };
}

/** Some columns of the matches, stopping at one more than `cap`. The limit is kept from the planner, which it would mislead. */
export function collected(columns: RawBuilder<unknown>, where: Condition, cap: number): RawBuilder<unknown> {
  return sql`with found as materialized (select ${columns} from guarded.records r where ${where})
    select * from found limit ${cap + 1}`;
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
  request: Request,
): Promise<CountedPage> {
  const { limit, cursor, count } = request;
  const cap = count ? COUNT_LIMIT : MANY;
  const direction = sql.raw(order.descending ? "desc" : "asc");
  const after = cursor && isAfter(order, readCursor(order, cursor), { id: sql`id`, sortKey: sql`sort_key` });
  const { rows } = await sql<StoredRecord & Position & { total: number }>`
    with counted as materialized (
      ${collected(sql`r.id, ${order.key?.value ?? sql`null`} as sort_key`, where("collect"), cap)}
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
