import { sql } from "kysely";
import { findMenu } from "../../model/catalog.ts";
import { isUuid } from "../../model/ids.ts";
import { permissionsFor } from "../../model/permissions.ts";
import { requireDecisions } from "../core/app-grants.ts";
import type { Context } from "../core/context.ts";
import { notFound } from "../core/problem.ts";
import { loadStored } from "./load.ts";
import { queryRecords } from "./query/record-query.ts";
import { type Condition, covers } from "./reach.ts";
import { applicableFor, rightsOn } from "./rights.ts";

// What other users may do to stored records, for an administrator or for an app that one has let ask.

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
  requireDecisions(context, findMenu(context.workspace.catalog, menu));
  const following: Condition = isUuid(after) ? sql`r.id > ${after}` : sql`true`;
  return queryRecords(context, menu)
    .where(following, applicableFor(context, user, menu, action))
    .ids(limit);
}

/** The users who may do an action to a record that the actor sees. */
export async function whoReaches(context: Context, menu: string, id: string, action: string): Promise<string[]> {
  const own = rightsOn(context, menu);
  const record = (await loadStored(context, [id], { menu: own.menu.key })).get(id);
  if (!record) throw notFound("record");
  if (!covers(own.seen, record)) throw own.hiddenRecord("list", id);

  const { catalog, access } = context.workspace;
  const [permission = ""] = permissionsFor(catalog, menu, action);
  return access.whoCan(permission).filter((user) => covers(applicableFor(context, user, menu, action), record));
}
