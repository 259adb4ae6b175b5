import type { RecordPage } from "../../model/api/records/records.ts";
import type { Field } from "../../model/catalog.ts";
import type { Search } from "../../model/filters.ts";
import type { Context } from "../core/context.ts";
import { auditShown } from "./openings.ts";
import { present } from "./present.ts";
import { columnOf } from "./query/columns.ts";
import { isNarrowed, matching } from "./query/matching.ts";
import { COUNT_LIMIT, countMatches } from "./query/page.ts";
import { plainPage, searchPage } from "./query/plans.ts";
import { sortedSearch } from "./query/sorted.ts";
import { rightsOn } from "./rights.ts";

export interface ListOptions extends Search {
  sort?: string;
  limit: number;
  cursor?: string;
  /** Fields to give besides the list fields, on the records where the actor may see them. */
  columns?: string[] | "all";
  /** Keeps to the records that this action reaches as well, such as `export`. */
  action?: string;
  /** By default the first page is counted. */
  count?: boolean;
}

export async function listRecords(context: Context, menu: string, options: ListOptions): Promise<RecordPage> {
  const rights = rightsOn(context, menu);
  const { columns = [], cursor, count = !cursor } = options;
  const { where, order } = sortedSearch(context, menu, options, options.action);
  const asked = columns === "all" ? rights.fields : columns.map((key) => columnOf(context, rights, key).field);
  const fields = rights.fields.filter((field) => field.list || asked.includes(field));

  const { records, next, total } = isNarrowed(rights, options)
    ? await searchPage(context, where, order, { ...options, count })
    : await plainPage(context, where(), order, { ...options, count });

  const page: RecordPage = { items: await present(context, rights, records, fields), next };
  if (columns !== "all") await auditShown(context, rights, page.items);
  if (!count) return page;
  return total > COUNT_LIMIT ? { ...page, total: COUNT_LIMIT, totalCapped: true } : { ...page, total };
}

/** The exact number of records that a search finds within an action's scope. */
export function countRecords(context: Context, menu: string, search: Search, action = "list"): Promise<number> {
  return countMatches(context, matching(context, rightsOn(context, menu), search, action));
}

/** The fields that the actor may see on at least some records of a menu. */
export function viewableFields(context: Context, menu: string): Field[] {
  const rights = rightsOn(context, menu);
  return rights.fields.filter((field) => rights.viewable(field) !== false);
}

/** Throws what running the search would, without running it. */
export function checkSearch(context: Context, menu: string, search: Search & { sort?: string }): void {
  sortedSearch(context, menu, search).where();
}
