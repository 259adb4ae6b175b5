import { sql } from "kysely";
import { isUuid } from "../../model/ids.ts";
import type { Context } from "../core/context.ts";
import { notFound } from "../core/problem.ts";
import { requireAction } from "../core/requirements.ts";
import { isSeen, type Rights, rightsOn } from "./rights.ts";
import { allRecords, STORED_COLUMNS, type StoredRecord } from "./tables.ts";

/**
 * `key share` holds off deletion, `share` any change, `no key update` is for editing and `update` for
 * deleting. So an edit never waits for someone who is only linking to the record.
 */
export type Lock = "key share" | "share" | "no key update" | "update";

interface Options {
  menu?: string;
  lock?: Lock;
  /** By default, only records outside the bin are found. */
  inBin?: boolean | "either";
}

/** Records by id, unchecked. Locks are taken in the order of ids, so that two writers cannot deadlock. */
export async function loadStored(
  context: Pick<Context, "db">,
  ids: Iterable<string>,
  { menu, lock, inBin }: Options = {},
): Promise<Map<string, StoredRecord & { deletedAt: Date | null }>> {
  const wanted = [...new Set(ids)].filter(isUuid);
  if (wanted.length === 0) return new Map();
  let query = allRecords(context)
    .select([...STORED_COLUMNS, "r.deletedAt"])
    .where(sql<boolean>`r.id = any(${wanted}::uuid[])`);
  if (inBin !== "either") query = query.where("r.deletedAt", inBin ? "is not" : "is", null);
  if (lock) query = query.orderBy("r.id").modifyEnd(sql.raw(`for ${lock}`));
  // Left out of the query, where it would tempt the planner away from the primary key.
  const rows = (await query.execute()).filter((row) => menu === undefined || row.menu === menu);
  return new Map(rows.map((row) => [row.id, row]));
}

/** One record that the actor both sees and may do the action to, or the 403 or 404 that the rules give. */
export async function loadFor(
  context: Context,
  menuKey: string,
  id: string,
  action: string,
  options: Omit<Options, "menu"> = {},
): Promise<{ record: StoredRecord; rights: Rights }> {
  const rights = rightsOn(context, menuKey);
  requireAction(context, menuKey, action);
  const record = (await loadStored(context, [id], { ...options, menu: rights.menu.key })).get(id);
  if (!record) throw notFound("record");
  rights.requireInSight(action, record);
  return { record, rights };
}

/**
 * Keeps records from being deleted or erased until the caller's transaction commits, so that it can store
 * something that refers to them. Throws unless the actor may do the action to each of `ids`, and sees each
 * of `linked`, which may be of any menu.
 */
export async function lockRecords(
  context: Context,
  menu: string,
  action: string,
  { ids, linked }: { ids: string[]; linked: string[] },
): Promise<void> {
  const rights = rightsOn(context, menu);
  requireAction(context, menu, action);
  const stored = await loadStored(context, [...ids, ...linked], { lock: "key share" });
  for (const record of ids.map((id) => stored.get(id))) {
    if (record?.menu !== rights.menu.key) throw notFound("record");
    rights.requireInSight(action, record);
  }
  for (const record of linked.map((id) => stored.get(id))) {
    if (!record || !isSeen(context, record)) throw notFound("record");
  }
}
