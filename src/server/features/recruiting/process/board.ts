import { type RawBuilder, sql } from "kysely";
import type { Board } from "../../../../model/api/recruiting/process.ts";
import type { Search } from "../../../../model/filters.ts";
import type { Context } from "../../../core/context.ts";
import { loadStored } from "../../../guard/load.ts";
import { present } from "../../../guard/present.ts";
import { writeCursor } from "../../../guard/query/cursor.ts";
import { isNarrowed, matching } from "../../../guard/query/matching.ts";
import { collected, type Plan } from "../../../guard/query/plans.ts";
import { type Condition, covers } from "../../../guard/reach.ts";
import { rightsOn } from "../../../guard/rights.ts";

/** Up to here a search runs once and is dealt out. Beyond, it is dense enough for each column to walk its index. */
const FEW = 5000;
const COLUMN_COUNT_LIMIT = 1000;
const ORDER = { sort: "-updatedAt" };

/** A phase's count and first records. */
interface Share {
  phase: string | null;
  total: number;
  isCapped?: boolean;
  first: { id: string; sortKey: string }[] | null;
}

const IN_ORDER = sql`array_agg(json_build_object('id', id, 'sortKey', updated_at::text) order by updated_at desc, id desc)`;

/** Nothing when the search finds too many. */
async function dealOut(context: Context, where: Condition, limit: number): Promise<Share[] | undefined> {
  const { rows } = await sql<Share>`
    select phase, count(*)::int as total, (${IN_ORDER})[1:${limit}] as first
    from (${collected(sql`r.id, r.phase, r.updated_at`, where, FEW)}) counted group by phase`.execute(context.db);
  return rows.reduce((sum, { total }) => sum + total, 0) > FEW ? undefined : rows;
}

/** One statement for all the columns, since planning each would take longer than running it. */
async function walkColumns(context: Context, where: Condition, phases: string[], limit: number): Promise<Share[]> {
  const share = (inPhase: Condition): RawBuilder<unknown> => {
    const column = sql`select r.id, r.updated_at from guarded.records r where ${where} and ${inPhase}`;
    return sql`(select count(*)::int from (${column} limit ${COLUMN_COUNT_LIMIT + 1}) counted) as total,
      (select ${IN_ORDER} from (${column} order by r.updated_at desc, r.id desc limit ${limit}) page) as first`;
  };
  const { rows } = await sql<Share>`
    select p.phase, ${share(sql`r.phase = p.phase`)} from unnest(${phases}::text[]) p(phase)
    union all select null, ${share(sql`r.phase is null`)}`.execute(context.db);
  return rows.map((row) =>
    row.total > COLUMN_COUNT_LIMIT ? { ...row, total: COLUMN_COUNT_LIMIT, isCapped: true } : row,
  );
}

/**
 * The first page of every phase, latest change first. A column's `next` carries on in the list that
 * is filtered by that phase and sorted by `-updatedAt`.
 */
export async function loadBoard(context: Context, menu: string, search: Search & { limit: number }): Promise<Board> {
  const rights = rightsOn(context, menu);
  const { phases } = rights.menu;
  const { limit } = search;
  const found = (plan: Plan): Condition => matching(context, rights, search, "list", plan);
  const shares =
    (isNarrowed(rights, search) && (await dealOut(context, found("collect"), limit + 1))) ||
    (await walkColumns(
      context,
      found("check"),
      phases.map(({ key }) => key),
      limit + 1,
    ));

  const shown = ({ first }: Share): string[] => (first ?? []).slice(0, limit).map(({ id }) => id);
  // A record may have changed hands between the two statements.
  const records = [...(await loadStored(context, shares.flatMap(shown))).values()].filter((record) =>
    covers(rights.reach("list"), record),
  );
  const listFields = rights.fields.filter((field) => field.list);
  const views = new Map((await present(context, rights, records, listFields)).map((view) => [view.id, view]));

  // Records keep a retired phase, and may have none: those columns show only while they hold something.
  const columns = [{ key: null, retired: true }, ...phases].flatMap(({ key: phase, retired }) => {
    const share = shares.find((each) => each.phase === phase) ?? { phase, total: 0, first: null };
    if (share.total === 0 && retired) return [];
    const last = share.first?.[limit] && share.first[limit - 1];
    const items = shown(share).flatMap((id) => views.get(id) ?? []);
    return [{ phase, items, next: last && writeCursor(ORDER, last), total: share.total, totalCapped: share.isCapped }];
  });
  return { columns };
}
