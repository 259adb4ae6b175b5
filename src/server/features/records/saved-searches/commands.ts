import { type Generated, type Selectable, sql } from "kysely";
import type { z } from "zod";
import type { NewSavedSearch, SavedSearch, SearchDefinition } from "../../../../model/api/records/saved-searches.ts";
import type { Filter } from "../../../../model/filters.ts";
import { sortedByName } from "../../../../model/folding.ts";
import { isUuid } from "../../../../model/ids.ts";
import { isSystemField } from "../../../../model/system-fields.ts";
import { audit } from "../../../core/audit.ts";
import { type Context, privateOwner } from "../../../core/context.ts";
import { notFound, Problem } from "../../../core/problem.ts";
import { json } from "../../../db/database.ts";
import { lockByName } from "../../../db/locks.ts";
import { checkSearch, queryVisible } from "../../../guard/index.ts";

interface SavedSearchesTable {
  id: Generated<string>;
  menu: string;
  owner: string;
  name: string;
  shared: boolean;
  definition: SearchDefinition;
}

declare module "../../../db/tables.ts" {
  interface Tables {
    savedSearches: SavedSearchesTable;
  }
}

const MAX_PER_USER = 200;

type Row = Selectable<SavedSearchesTable>;

/** An administrator may tidy away a shared search, whose owner may have left. */
function canChange({ actor }: Context, { owner, shared }: Row): boolean {
  return owner === actor.id || (shared && actor.type === "admin");
}

/**
 * The saved search without the filters, sort and columns that this user cannot use. Only the field of a dropped filter
 * is reported, because its value may be protected.
 */
function forUser(context: Context, row: Row): SavedSearch {
  const { id, menu, name, owner, shared, definition } = row;
  const viewable = new Set(queryVisible(context, menu).viewableFields.map((field) => field.key));
  const isUsable = (key: string): boolean => viewable.has(key) || isSystemField(key);
  const applies = (filter: Filter): boolean => {
    try {
      checkSearch(context, menu, { filters: [filter] });
      return isUsable(filter.field);
    } catch (error) {
      if (error instanceof Problem) return false;
      throw error;
    }
  };
  const filters = definition.filters.filter(applies);
  return {
    id,
    name,
    owner,
    shared,
    canChange: canChange(context, row),
    q: definition.q,
    filters,
    sort: isUsable(definition.sort?.replace(/^-/, "") ?? "") ? definition.sort : undefined,
    columns: definition.columns?.filter(isUsable),
    droppedFilters: definition.filters.filter((filter) => !filters.includes(filter)).map(({ field }) => field),
  };
}

/** The shared ones and the actor's own. What someone typed for themselves stays closed to "View as". */
function available(context: Context, menu: string) {
  return context.db
    .selectFrom("savedSearches")
    .selectAll()
    .where("menu", "=", menu)
    .where(sql<boolean>`(shared or owner = ${privateOwner(context)})`);
}

export async function listSavedSearches(context: Context, menu: string): Promise<SavedSearch[]> {
  return sortedByName(await available(context, menu).orderBy("id").execute(), ({ name }) => name).map((row) =>
    forUser(context, row),
  );
}

/** Saving under the name of one of the user's own searches replaces it. */
export async function saveSearch(
  context: Context,
  menu: string,
  given: z.infer<typeof NewSavedSearch>,
): Promise<SavedSearch> {
  const { db, actor } = context;
  const { name, shared, ...definition } = given;
  checkSearch(context, menu, definition);
  await lockByName(db, `saved searches of ${actor.id}`);
  await db
    .deleteFrom("savedSearches")
    .where((row) => row.and({ menu, name, owner: actor.id }))
    .execute();
  const own = await db.selectFrom("savedSearches").select("id").where("owner", "=", actor.id).execute();
  if (own.length >= MAX_PER_USER) {
    throw new Problem(409, "too-many-searches", `A user can keep ${MAX_PER_USER} saved searches.`, {
      limit: MAX_PER_USER,
    });
  }
  const row = await db
    .insertInto("savedSearches")
    .values({ menu, owner: actor.id, name, shared, definition: json(definition) })
    .returningAll()
    .executeTakeFirstOrThrow();
  await audit(context, { action: "saved-search.save", subject: row.id, detail: { menu, shared } });
  return forUser(context, row);
}

export async function deleteSavedSearch(context: Context, menu: string, id: string): Promise<void> {
  const row = isUuid(id) && (await available(context, menu).where("id", "=", id).executeTakeFirst());
  if (!row) throw notFound("saved search");
  if (!canChange(context, row)) {
    const refusal = new Problem(
      403,
      "not-your-search",
      "Only its owner or an administrator can delete a shared search.",
    );
    throw refusal.audited({ action: "saved-search.delete", reason: "not-owner" });
  }
  await context.db.deleteFrom("savedSearches").where("id", "=", id).execute();
  await audit(context, { action: "saved-search.delete", subject: id, detail: { menu } });
}
