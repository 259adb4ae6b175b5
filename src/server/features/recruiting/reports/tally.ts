import { type RawBuilder, sql } from "kysely";
import { type Context, inTransaction } from "../../../core/context.ts";
import type { ReportQuery } from "./query.ts";

export interface Tally {
  /** Null for the records whose field is empty. */
  key: string | null;
  count: number;
  /** How many of the records are confidential, or hang on one that is. */
  confidential?: number;
  /** For each measure: the sum, and how many records had a value. */
  sums: (string | null)[];
  filled: number[];
  /** The records of a small group, if the report uses a field that takes Detail. */
  ids?: string[];
}

/** The figures of a group this small, or its name, are as good as its records' own values. */
const SMALL_GROUP = 10;

/** The order in which groups are kept when there are too many: the latest periods, or the largest first measure. */
function ranking({ grouper, measures: [first] }: ReportQuery): RawBuilder<unknown> {
  if (grouper?.period) return sql`1 desc nulls first`;
  const size = {
    count: sql`sum(p.count)`,
    sum: sql`sum(p.sum0)`,
    average: sql`sum(p.sum0) / nullif(sum(p.filled0), 0)`,
  };
  return sql`${size[first?.kind ?? "count"]} desc nulls last, 1`;
}

/** One pass over the records gives the total and up to `limit` groups. */
export function tally(context: Context, query: ReportQuery, limit: number): Promise<{ total: Tally; groups: Tally[] }> {
  const { records, grouper, measures } = query;
  const each = (part: (index: number) => RawBuilder<unknown>) => sql.join(measures.map((_, index) => part(index)));
  const figures = each((index) => {
    const value = measures[index]?.column?.value ?? sql`null::numeric`;
    return sql`sum(${value}) as ${sql.id(`sum${index}`)}, count(${value}) as ${sql.id(`filled${index}`)}`;
  });
  const added = sql`coalesce(sum(p.count), 0)::int as count, sum(p.gated)::int as confidential,
    array[${each((index) => sql`sum(${sql.ref(`p.sum${index}`)})::text`)}] as sums,
    array[${each((index) => sql`coalesce(sum(${sql.ref(`p.filled${index}`)}), 0)::int`)}] as filled,
    case when sum(p.count) <= ${sql.lit(SMALL_GROUP)} then string_to_array(string_agg(p.ids, ','), ',') end as ids`;
  const ids =
    query.detailFields.length > 0
      ? sql`case when count(*) <= ${sql.lit(SMALL_GROUP)} then array_to_string(array_agg(r.id), ',') end`
      : sql`null::text`;
  const gated = sql`count(*) filter (where r.gated)`;
  const groups =
    grouper &&
    sql`select ${grouper.key} as key, ${added} from parts p ${grouper.join ?? sql``}
      group by 1 order by ${ranking(query)} limit ${limit}`;

  return inTransaction(context, async ({ db }) => {
    // PostgreSQL takes every value inside jsonb for distinct, and would sort whole records on disk to group them.
    await sql`select set_config('enable_sort', 'off', true), set_config('work_mem', '64MB', true)`.execute(db);
    const { rows } = await sql<Tally & { groups: Tally[] }>`
      with parts as (
        ${records.select(sql`${grouper?.raw ?? sql`null`} as raw, count(*), ${gated} as gated, ${ids} as ids, ${figures}`)} group by 1
      )
      select null as key, ${added}, ${groups ? sql`array(select to_json(g) from (${groups}) g)` : sql`'[]'::json`} as groups
      from parts p`.execute(db);
    if (!rows[0]) throw new Error("A total without a grouping has one row.");
    return { total: rows[0], groups: rows[0].groups };
  });
}
