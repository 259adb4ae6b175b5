import { findField } from "../../model/catalog.ts";
import { fieldAction, permissionsFor } from "../../model/permissions.ts";
import { takesSeeing } from "../../model/record-actions.ts";
import { actorFor, type Context } from "../core/context.ts";
import { notFound } from "../core/problem.ts";
import { loadStored } from "./internal/load.ts";
import { covers, type Reach } from "./internal/reach.ts";
import { type Rights, rightsOn } from "./internal/rights.ts";

function reachOfAction(rights: Rights, action: string): Reach {
  // Copy's scope limits the owner of the new record, not the source.
  if (action === "copy") return rights.reach(action) !== false;
  const field = findField(rights.menu, action.split(".")[1] ?? "");
  return field && action === fieldAction(field.key, "view") ? rights.viewable(field) : rights.reach(action);
}

/** The users who may do an action to a record that the actor sees, judged by the rights that their own requests would get. */
export async function whoReaches(context: Context, menu: string, id: string, action: string): Promise<string[]> {
  const own = rightsOn(context, menu);
  const record = (await loadStored(context, [id], { menu: own.menu.key })).get(id);
  if (!record) throw notFound("record");
  if (!covers(own.seen, record)) throw own.hiddenRecord("list", id);

  const { workspace } = context;
  const [permission = ""] = permissionsFor(workspace.catalog, menu, action);
  return workspace.access.whoCan(permission).filter((user) => {
    const actor = actorFor(workspace, user);
    const rights = actor && rightsOn({ ...context, actor }, menu);
    if (!rights || (takesSeeing(action) && !covers(rights.seen, record))) return false;
    return covers(reachOfAction(rights, action), record);
  });
}
