import type { Context } from "../../core/context.ts";
import { notFound } from "../../core/problem.ts";
import { requireAction } from "../../core/requirements.ts";
import { loadStored } from "../load.ts";
import { isSeen, rightsOn } from "../rights.ts";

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
