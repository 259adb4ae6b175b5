import { type RawBuilder, sql } from "kysely";
import type { Board } from "../../../../model/api/recruiting/process.ts";
import type { Search } from "../../../../model/filters.ts";
import type { Context } from "../../../core/context.ts";
import { type Condition, queryRecords, type RecordQuery } from "../../../guard/index.ts";
import { writeCursor } from "../../../lib/paging/cursor.ts";
import { collected } from "../../../lib/paging/page.ts";

/** With more matches than this, each column soon finds a page of them by reading its index in order. */
const FEW = 5000;
const COLUMN_COUNT_LIMIT = 1000;
const ORDER = { sort: "-updatedAt" };

/** A phase's count and first records. */
interface Column {
  phase: string | null;
  total: number;
  isCapped?: boolean;
  first: { id: string; sortKey: string }[] | null;
}

const IN_ORDER = sql`array_agg(json_build_object('id', id, 'sortKey', updated_at::text) order by updated_at desc, id desc)`;

/** Runs the search once and groups its matches by phase. Gives undefined if there are more than `FEW`. */
async function groupFewMatches(context: Context, query: RecordQuery, limit: number): Promise<Column[] | undefined> {
  const { rows } = await sql<Column>`
    select phase, count(*)::int as total, (${IN_ORDER})[1:${limit}] as first
    from (${collected(query.select(sql`r.id, r.phase, r.updated_at`, "collect"), FEW)}) counted group by phase`.execute(
    context.db,
  );
  return rows.reduce((sum, { total }) => sum + total, 0) > FEW ? undefined : rows;
}

/** One statement for all the columns, since planning each would take longer than running it. */
async function walkColumns(context: Context, query: RecordQuery, limit: number): Promise<Column[]> {
  const phases = query.menu.phases.map(({ key }) => key);
  const countAndPage = (inPhase: Condition): RawBuilder<unknown> => {
    const column = query.where(inPhase).select(sql`r.id, r.updated_at`, "check");
    return sql`(select count(*)::int from (${column} limit ${COLUMN_COUNT_LIMIT + 1}) counted) as total,
      (select ${IN_ORDER} from (${column} order by r.updated_at desc, r.id desc limit ${limit}) page) as first`;
  };
  const { rows } = await sql<Column>`
    select p.phase, ${countAndPage(sql`r.phase = p.phase`)} from unnest(${phases}::text[]) p(phase)
    union all select null, ${countAndPage(sql`r.phase is null`)}`.execute(context.db);
  return rows.map((row) =>
    row.total > COLUMN_COUNT_LIMIT ? { ...row, total: COLUMN_COUNT_LIMIT, isCapped: true } : row,
  );
}

/**
 * The first page of every phase, latest change first. A column's `next` carries on in the list that
 * is filtered by that phase and sorted by `-updatedAt`.
 */
export async function loadBoard(context: Context, menu: string, search: Search & { limit: number }): Promise<Board> {
  const query = queryRecords(context, menu, search);
  const { limit } = search;
  const found =
    (query.isNarrowed && (await groupFewMatches(context, query, limit + 1))) ||
    (await walkColumns(context, query, limit + 1));

  const shown = ({ first }: Column): string[] => (first ?? []).slice(0, limit).map(({ id }) => id);
  const listFields = query.fields.filter((field) => field.list);
  const views = new Map((await query.read(found.flatMap(shown), listFields)).map((view) => [view.id, view]));

  // Records keep a retired phase, and may have none: those columns show only while they hold something.
  const columns = [{ key: null, retired: true }, ...query.menu.phases].flatMap(({ key: phase, retired }) => {
    const column = found.find((each) => each.phase === phase) ?? { phase, total: 0, first: null };
    if (column.total === 0 && retired) return [];
    const last = column.first?.[limit] && column.first[limit - 1];
    const items = shown(column).flatMap((id) => views.get(id) ?? []);
    return [
      { phase, items, next: last && writeCursor(ORDER, last), total: column.total, totalCapped: column.isCapped },
    ];
  });
  return { columns };
}
