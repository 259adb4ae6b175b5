import type { RecordView, SortedSearch } from "../../../../model/api/records/records.ts";
import type { Context } from "../../../core/context.ts";
import { queryRecords } from "../../../guard/index.ts";
import type { Position } from "../../../lib/paging/cursor.ts";

/** The search runs once for this many ids, since a sort may have to read the whole menu each time. */
const WINDOW = 25_000;
const PAGE = 500;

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
    const query = queryRecords(context, menu, search, "export");
    // What was found under earlier rights is searched for again.
    if (found?.under !== context.workspace || found.waiting.length === 0) {
      const waiting = await query.positions(WINDOW, after);
      found = { under: context.workspace, waiting, isLast: waiting.length < WINDOW };
    }
    const page = found.waiting.splice(0, PAGE);
    after = page.at(-1);
    yield await query.read(page.map(({ id }) => id));
    if (found.isLast && found.waiting.length === 0) return;
  }
}
