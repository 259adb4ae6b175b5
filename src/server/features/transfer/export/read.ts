import { sql } from "kysely";
import type { RecordView, SortedSearch } from "../../../../model/api/records/records.ts";
import type { Context } from "../../../core/context.ts";
import { loadStored } from "../../../guard/load.ts";
import { present } from "../../../guard/present.ts";
import { isAfter, type Position } from "../../../guard/query/cursor.ts";
import { sortedSearch } from "../../../guard/query/sorted.ts";
import { covers } from "../../../guard/reach.ts";
import { rightsOn } from "../../../guard/rights.ts";
import { allRecords } from "../../../guard/tables.ts";

/** The search runs once for this many ids, since a sort may have to read the whole menu each time. */
const WINDOW = 25_000;
const PAGE = 500;

function nextWindow(context: Context, menu: string, search: SortedSearch, after?: Position): Promise<Position[]> {
  const { where, order } = sortedSearch(context, menu, search, "export");
  const direction = order.descending ? "desc" : "asc";
  let query = allRecords(context)
    .select(["r.id", sql<string | null>`(${order.key?.value ?? sql`null`})::text`.as("sortKey")])
    .where(where());
  if (after) query = query.where(isAfter(order, after));
  if (order.key) query = query.orderBy(order.key.value, (by) => by[direction]().nullsLast());
  return query.orderBy("r.id", direction).limit(WINDOW).execute();
}

async function readPage(context: Context, menu: string, ids: string[]): Promise<RecordView[]> {
  const rights = rightsOn(context, menu);
  const stored = await loadStored(context, ids);
  const records = ids.flatMap((id) => stored.get(id) ?? []).filter((record) => covers(rights.reach("export"), record));
  return present(context, rights, records);
}

/**
 * What a search finds within the Export scope, a page at a time and with no connection held in between.
 * Each page is read under the context that `current` then gives. The caller audits the export.
 */
export async function* readForExport(
  current: () => Promise<Context>,
  menu: string,
  search: SortedSearch,
): AsyncGenerator<RecordView[]> {
  let found: { under: Context["workspace"]; waiting: Position[]; isLast: boolean } | undefined;
  let after: Position | undefined;
  for (;;) {
    const context = await current();
    // What was found under earlier rights is searched for again.
    if (found?.under !== context.workspace || found.waiting.length === 0) {
      const waiting = await nextWindow(context, menu, search, after);
      found = { under: context.workspace, waiting, isLast: waiting.length < WINDOW };
    }
    const page = found.waiting.splice(0, PAGE);
    after = page.at(-1);
    yield await readPage(
      context,
      menu,
      page.map(({ id }) => id),
    );
    if (found.isLast && found.waiting.length === 0) return;
  }
}
