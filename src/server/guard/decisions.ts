import { sql } from "kysely";
import { SHARE } from "../../model/actions.ts";
import { findMenu, isParentLink } from "../../model/catalog.ts";
import { isUuid } from "../../model/ids.ts";
import type { RecordReason } from "../../model/record-reasons.ts";
import { requireDecisions } from "../core/app-grants.ts";
import { actorFor, type Context } from "../core/context.ts";
import { notFound } from "../core/problem.ts";
import { loadFor, loadStored } from "./load.ts";
import { queryRecords } from "./query/record-query.ts";
import { type Condition, covers } from "./reach.ts";
import { applicableFor, findRights, isSeen, rightsOn, unconcealed } from "./rights.ts";
import { allRecords, STORED_COLUMNS, type StoredRecord } from "./tables.ts";
import { hangsOn } from "./write/gates.ts";

// What other users may do to stored records, for an administrator or for an app that one has let ask.

/** Undefined when there is no such record on that menu, and for a "no" about one that is concealed from the app. */
export type Verdict = (user: string, menu: string, action: string, record: string) => boolean | undefined;

/** Loads the records once, and then says yes or no about them. Nothing else of a record comes out. */
export async function judgeRecords(context: Context, ids: string[]): Promise<Verdict> {
  const records = await loadStored(context, ids);
  return (user, menu, action, id) => {
    const stored = rightsOn(context, menu).menu;
    requireDecisions(context, stored);
    const record = records.get(id);
    if (record?.menu !== stored.key) return undefined;
    return (
      covers(applicableFor(context, user, menu, action), record) ||
      (covers(unconcealed(context), record) ? false : undefined)
    );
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

function reasonFor(context: Context, menu: string, action: string, record: StoredRecord): RecordReason {
  const { id } = context.actor;
  const reach = rightsOn(context, menu).applicable(action);
  if (covers(reach, record)) {
    if (!covers(rightsOn(context, menu).unshared.applicable(action), record)) return "shared";
    if (record.gates?.some(({ owner }) => owner !== id)) return "see-confidential";
    return record.owner === id ? "owner" : "in-scope";
  }
  if (reach === false) return "not-allowed";
  if (!covers(unconcealed(context), record)) return "confidential";
  if (covers(reach, { ...record, gates: null })) return "beyond-share";
  return covers(reach, { ...record, gates: null, about: null }) ? "hidden-subject" : "out-of-scope";
}

/** Why an action reaches one record for a user, or why not. */
export type Explainer = (user: string, action: string) => RecordReason;

/** Explains a record that the actor sees, by the rights that each user's own requests would get. */
export async function explainRecord(context: Context, menu: string, id: string): Promise<Explainer> {
  const own = rightsOn(context, menu);
  const record = (await loadStored(context, [id], { menu: own.menu.key })).get(id);
  if (!record) throw notFound("record");
  if (!covers(own.seen, record)) throw own.hiddenRecord("list", id);
  return (user, action) => {
    const actor = actorFor(context.workspace, user);
    return actor ? reasonFor({ ...context, actor }, menu, action, record) : "inactive-user";
  };
}

/** Whether the actor sees a link by which the record hangs on one of the parents. */
function isSeenUnder(context: Context, record: StoredRecord, parents: Set<string>): boolean {
  const rights = findRights(context, record.menu);
  if (!rights) return false;
  return rights.fields
    .filter((field) => isParentLink(record.menu, field) && parents.has(String(record.data[field.key])))
    .some((field) => covers(rights.viewable(field), record));
}

/**
 * Who would lose a record if it were made confidential, and who would lose one of their own under it. The second
 * follows only the links that the actor sees, or it would tell where a hidden one leads.
 */
export async function whoWouldLose(
  context: Context,
  menu: string,
  id: string,
): Promise<{ losing: string[]; ownersBelow: string[] }> {
  const { record } = await loadFor(context, menu, id, SHARE);
  const { workspace } = context;
  const gate = { id, menu: record.menu, owner: record.owner, department: record.department };
  const loses = (user: string, each: StoredRecord): boolean => {
    const actor = actors.get(user);
    return (
      actor !== undefined &&
      isSeen({ ...context, actor }, each) &&
      !isSeen({ ...context, actor }, { ...each, gates: [...(each.gates ?? []), gate] })
    );
  };
  const actors = new Map([...workspace.users.keys()].map((user) => [user, actorFor(workspace, user)]));
  const below = new Map<string, StoredRecord>();
  for (let parents = [record]; parents.length > 0; ) {
    const query = allRecords(context).select(STORED_COLUMNS).where(hangsOn(workspace.catalog, parents));
    const children = await query.where("r.deletedAt", "is", null).orderBy("r.id").execute();
    const above = new Set(parents.map((each) => each.id));
    parents = children.filter((each) => !below.has(each.id) && isSeenUnder(context, each, above));
    for (const each of parents) below.set(each.id, each);
  }
  const owners = [...below.values()].filter((each) => loses(each.owner, each));
  return {
    losing: [...actors.keys()].filter((user) => loses(user, record)),
    ownersBelow: [...new Set(owners.map(({ owner }) => owner))],
  };
}
