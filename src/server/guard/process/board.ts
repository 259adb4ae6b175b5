import { sql } from "kysely";
import type { Board } from "../../../model/api/process.ts";
import type { Search } from "../../../model/filters.ts";
import type { Context } from "../../core/context.ts";
import { present } from "../internal/present.ts";
import { matching } from "../internal/query/matching.ts";
import { orderOf } from "../internal/query/order.ts";
import { countMatches, fetchPage } from "../internal/query/page.ts";
import { allOf, type Condition, inReach } from "../internal/reach.ts";
import { rightsOn } from "../internal/rights.ts";

/** Up to here the search runs once and is dealt out. Beyond, it is dense enough for each column to walk its index. */
const FEW = 5000;
const COLUMN_COUNT_LIMIT = 1000;

interface Share {
  phase: string | null;
  total: number;
  ids: string[];
}

/** Each phase's count and first ids, or nothing when the search finds too many. */
async function dealOut(context: Context, where: Condition, limit: number): Promise<Share[] | undefined> {
  const { rows } = await sql<Share>`
    select phase, count(*)::int as total, (array_agg(id order by updated_at desc, id desc))[1:${limit}] as ids
    from (select r.id, r.phase, r.updated_at from guarded.records r where ${where} limit ${FEW + 1}) found
    group by phase`.execute(context.db);
  return rows.reduce((sum, { total }) => sum + total, 0) > FEW ? undefined : rows;
}

/**
 * The first page of every phase, latest change first. A column's `next` carries on in the list that
 * is filtered by that phase and sorted by `-updatedAt`.
 */
export async function loadBoard(context: Context, menu: string, search: Search & { limit: number }): Promise<Board> {
  const rights = rightsOn(context, menu);
  const where = matching(context, rights, search);
  const order = orderOf(context, rights, "-updatedAt");
  const shares = await dealOut(context, where, search.limit + 1);

  const columns = [];
  // Records keep a retired phase, and may have none: those columns show only while they hold something.
  for (const { key: phase, retired } of [{ key: null, retired: true }, ...rights.menu.phases]) {
    const inPhase = phase === null ? sql<boolean>`r.phase is null` : sql<boolean>`r.phase = ${phase}`;
    const share = shares?.find((each) => each.phase === phase);
    const found = share ? allOf([sql`r.id = any(${share.ids}::uuid[])`, inReach(rights.reach("list"))]) : where;
    const inColumn = allOf([found, inPhase]);
    const total = shares ? (share?.total ?? 0) : await countMatches(context, inColumn, COLUMN_COUNT_LIMIT + 1);
    if (total === 0 && retired) continue;
    const page = total === 0 ? { records: [] } : await fetchPage(context, inColumn, order, search);
    const isCapped = !shares && total > COLUMN_COUNT_LIMIT;
    columns.push({ phase, ...page, ...(isCapped ? { total: COLUMN_COUNT_LIMIT, totalCapped: true } : { total }) });
  }

  const listFields = rights.fields.filter((field) => field.list);
  const all = columns.flatMap(({ records }) => records);
  const views = await present(context, rights, all, listFields);
  return { columns: columns.map(({ records, ...column }) => ({ ...column, items: views.splice(0, records.length) })) };
}
