import type { RecordPage, SortedSearch } from "../../../../model/api/records/records.ts";
import type { Context } from "../../../core/context.ts";
import { queryRecords } from "../../../guard/index.ts";
import { COUNT_LIMIT } from "../../../lib/paging/page.ts";

export interface ListOptions extends SortedSearch {
  limit: number;
  cursor?: string;
  /** Fields to give besides the list fields, on the records where the actor may see them. */
  columns?: string[];
  /** By default the first page is counted. */
  count?: boolean;
}

export async function listRecords(context: Context, menu: string, options: ListOptions): Promise<RecordPage> {
  const { columns = [], limit, cursor, count = !cursor } = options;
  const query = queryRecords(context, menu, options);
  const { total, ...page } = await query.page(
    { limit, cursor, count },
    columns.map((key) => query.column(key).field),
  );
  if (!count) return page;
  return total > COUNT_LIMIT ? { ...page, total: COUNT_LIMIT, totalCapped: true } : { ...page, total };
}
