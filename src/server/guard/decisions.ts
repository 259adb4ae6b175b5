import { sql } from "kysely";
import { findMenu } from "../../model/catalog.ts";
import { isUuid } from "../../model/ids.ts";
import { requireDecisions } from "../core/app-grants.ts";
import type { Context } from "../core/context.ts";
import { loadStored } from "./load.ts";
import { matching } from "./query/matching.ts";
import { covers, inReach } from "./reach.ts";
import { applicableFor, rightsOn } from "./rights.ts";
import { allRecords } from "./tables.ts";

// What other users may do to stored records, for an app that an administrator has let ask.

/** Undefined when there is no such record on that menu. */
export type Verdict = (user: string, menu: string, action: string, record: string) => boolean | undefined;

/** Loads the records once, and then says yes or no about them. Nothing else of a record comes out. */
export async function judgeRecords(context: Context, ids: string[]): Promise<Verdict> {
  const records = await loadStored(context, ids);
  return (user, menu, action, id) => {
    const stored = rightsOn(context, menu).menu;
    requireDecisions(context, stored);
    const record = records.get(id);
    return record?.menu === stored.key ? covers(applicableFor(context, user, menu, action), record) : undefined;
  };
}

/** The ids, in order, of the records that a user could do an action to, among those that the actor may list. */
export async function recordsInReach(
  context: Context,
  { user, menu, action }: { user: string; menu: string; action: string },
  { after, limit }: { after?: string; limit: number },
): Promise<string[]> {
  const rights = rightsOn(context, menu);
  requireDecisions(context, findMenu(context.workspace.catalog, menu));
  const rows = await allRecords(context)
    .select("r.id")
    .where(matching(context, rights, {}))
    .where(inReach(applicableFor(context, user, menu, action)))
    .where(isUuid(after) ? sql<boolean>`r.id > ${after}` : sql.lit(true))
    .orderBy("r.id")
    .limit(limit)
    .execute();
  return rows.map(({ id }) => id);
}
