import { isDeepStrictEqual } from "node:util";
import type { Group, GroupChange, NewGroup } from "../../../../model/api/access/groups.ts";
import { USERS_GROUP } from "../../../../model/permissions.ts";
import { audit } from "../../../core/audit.ts";
import type { PublicContext } from "../../../core/context.ts";
import { badField, checkVersion, notFound, Problem, taken } from "../../../core/problem.ts";
import type { Workspace } from "../../../core/workspace.ts";
import { json } from "../../../db/database.ts";
import { checkAllGroups, checkGroup, withDefaults } from "./check.ts";

// The commands that write run inside `changeSettings`.

const PARTS = ["name", "description", "members", "allow", "deny"] as const;

export function findGroup({ groups }: Workspace, id: string): Group {
  const group = groups.find((each) => each.id === id);
  if (!group) throw notFound("group");
  return group;
}

function changedParts(before: Group, after: Group): string[] {
  return PARTS.filter((part) => !isDeepStrictEqual(before[part], after[part]));
}

export async function addGroup(context: PublicContext, given: NewGroup): Promise<string> {
  const { db, workspace } = context;
  const { id, name, description, members, allow, deny } = checkGroup(workspace, withDefaults(given));
  if (workspace.groups.some((group) => group.id === id)) throw taken("id");
  await db
    .insertInto("groups")
    .values({ id, name, description, members: json(members), allow: json(allow), deny: json(deny) })
    .execute();
  await audit(context, { action: "group.add", subject: id, detail: { name } });
  return id;
}

export async function changeGroup(context: PublicContext, id: string, change: GroupChange): Promise<void> {
  const { db, workspace } = context;
  const current = findGroup(workspace, id);
  checkVersion(change.version, current.version);
  if ((change.id ?? id) !== id) throw badField("id", "invalid", { cause: "a group's id cannot be changed" });
  const group = checkGroup(workspace, { ...current, ...change });

  // The boxes of retired menus and fields are not in the editor, and must still be there when those come back.
  const stored = await db.selectFrom("groups").select(["allow", "deny"]).where("id", "=", id).executeTakeFirstOrThrow();
  const inForce = new Set(workspace.policy.permissions);
  const dormantAllow = Object.entries(stored.allow).filter(([key]) => !inForce.has(key));
  await db
    .updateTable("groups")
    .set({
      name: group.name,
      description: group.description,
      members: json(group.members),
      allow: json({ ...Object.fromEntries(dormantAllow), ...group.allow }),
      deny: json([...stored.deny.filter((key) => !inForce.has(key)), ...group.deny]),
      version: current.version + 1,
    })
    .where("id", "=", id)
    .execute();
  const fields = changedParts(current, group);
  await audit(context, { action: "group.edit", subject: id, fields, detail: { name: group.name } });
}

export async function deleteGroup(context: PublicContext, id: string): Promise<void> {
  const { name } = findGroup(context.workspace, id);
  if (id === USERS_GROUP) throw new Problem(409, "users-group-stays", "The Users group cannot be deleted.");
  await context.db.deleteFrom("groups").where("id", "=", id).execute();
  await audit(context, { action: "group.delete", subject: id, detail: { name } });
}

/** Adds, changes and deletes groups until they match this list. An unchanged group keeps its version. */
export async function replaceGroups(context: PublicContext, given: NewGroup[]): Promise<void> {
  const wanted = checkAllGroups(context.workspace, given);
  const remaining = new Map(context.workspace.groups.map((group) => [group.id, group]));
  for (const group of wanted) {
    const current = remaining.get(group.id);
    remaining.delete(group.id);
    if (!current) await addGroup(context, group);
    else if (changedParts(current, group).length > 0) {
      await changeGroup(context, group.id, { ...group, version: current.version });
    }
  }
  for (const id of remaining.keys()) await deleteGroup(context, id);
}
