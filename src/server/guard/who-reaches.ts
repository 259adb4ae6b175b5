import { permissionsFor } from "../../model/permissions.ts";
import type { Context } from "../core/context.ts";
import { notFound } from "../core/problem.ts";
import { loadStored } from "./load.ts";
import { covers } from "./reach.ts";
import { applicableFor, rightsOn } from "./rights.ts";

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
