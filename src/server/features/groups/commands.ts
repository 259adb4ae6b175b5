import { randomUUID } from "node:crypto";
import { isDeepStrictEqual } from "node:util";
import type { Group, GroupChange, NewGroup } from "../../../model/api/groups.ts";
import { type Fault, fault } from "../../../model/faults.ts";
import { USERS_GROUP } from "../../../model/permissions.ts";
import { audit } from "../../core/audit.ts";
import type { PublicContext } from "../../core/context.ts";
import { badField, badInput, checkVersion, notFound, Problem, taken } from "../../core/problem.ts";
import type { Workspace } from "../../core/workspace.ts";
import { json } from "../../db/database.ts";

// The commands that write run inside `changeSettings`.

const PARTS = ["name", "description", "members", "allow", "deny"] as const;

export function findGroup({ groups }: Workspace, id: string): Group {
  const group = groups.find((each) => each.id === id);
  if (!group) throw notFound("group");
  return group;
}

function faultsOf({ users, departments, policy }: Workspace, { members, allow, deny }: Group): Fault[] {
  const permissions = new Set(policy.permissions);
  return [
    ...members.flatMap((member, index) => {
      const place = `members[${index}]`;
      if ("user" in member && !users.has(member.user)) return [fault(`${place}.user`, "unknown-user")];
      if ("department" in member && !departments.has(member.department))
        return [fault(`${place}.department`, "unknown-department")];
      const { from, until } = member;
      return from && until && Date.parse(until) <= Date.parse(from)
        ? [fault(`${place}.until`, "ends-before-start")]
        : [];
    }),
    ...Object.keys(allow).flatMap((key) => (permissions.has(key) ? [] : [fault(`allow.${key}`, "unknown-permission")])),
    ...deny.flatMap((key) => (permissions.has(key) ? [] : [fault(`deny.${key}`, "unknown-permission")])),
  ];
}

/** The group without repeats, or a 400 that names each fault. */
function checked(workspace: Workspace, group: Group): Group {
  const faults = faultsOf(workspace, group);
  if (faults.length > 0) throw badInput(faults);
  const members = [
    ...new Map(group.members.map((member) => [JSON.stringify(member, Object.keys(member).sort()), member])).values(),
  ];
  return { ...group, members, deny: [...new Set(group.deny)] };
}

export async function addGroup(context: PublicContext, given: NewGroup): Promise<string> {
  const { db, workspace } = context;
  const blank = { id: randomUUID(), description: "", members: [], allow: {}, deny: [] };
  const { id, name, description, members, allow, deny } = checked(workspace, { ...blank, ...given, version: 1 });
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
  const group = checked(workspace, { ...current, ...change });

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
  const fields = PARTS.filter((part) => !isDeepStrictEqual(current[part], group[part]));
  await audit(context, { action: "group.edit", subject: id, fields, detail: { name: group.name } });
}

export async function deleteGroup(context: PublicContext, id: string): Promise<void> {
  const { name } = findGroup(context.workspace, id);
  if (id === USERS_GROUP) throw new Problem(409, "users-group-stays", "The Users group cannot be deleted.");
  await context.db.deleteFrom("groups").where("id", "=", id).execute();
  await audit(context, { action: "group.delete", subject: id, detail: { name } });
}
