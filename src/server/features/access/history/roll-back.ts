import { isDeepStrictEqual } from "node:util";
import type { Member, NewGroup } from "../../../../model/api/access/groups.ts";
import type { LeftOut } from "../../../../model/api/access/previews.ts";
import { memberKey } from "../../../../model/members.ts";
import { audit } from "../../../core/audit.ts";
import type { Context } from "../../../core/context.ts";
import type { Workspace } from "../../../core/workspace.ts";
import { replaceGroups } from "../groups/commands.ts";
import { membersOf, type Parts, partsOf } from "./parts.ts";
import { findRevision, partsAt } from "./read.ts";
import { openRevision } from "./record.ts";

/** Sorts the items into their present order, so that a group whose contents are the same is not saved as changed. */
function inPresentOrder<Item>(wanted: Item[], present: Item[], keyOf: (item: Item) => string): Item[] {
  const places = new Map(present.map((item, place) => [keyOf(item), place]));
  const placed = wanted.map((item) => ({ item, place: places.get(keyOf(item)) ?? present.length }));
  return placed.sort((a, b) => a.place - b.place).map(({ item }) => item);
}

/**
 * The groups as they were at the revision, without departments and permissions that no longer exist. Users,
 * departments and permissions added since then keep their present memberships and boxes: clearing those would lock new
 * users out, and drop the Deny on a new department or field.
 */
function groupsToRestore({ groups, departments, policy }: Workspace, then: Parts): NewGroup[] {
  const inForce = new Set(policy.permissions);
  const members = membersOf(then);
  const stillExists = (member: Member): boolean => "user" in member || departments.has(member.department);
  const isNewcomer = (member: Member): boolean =>
    "user" in member ? !then.user.has(member.user) : !then.department.has(member.department);
  const isNew = (permission: string): boolean => !then.permission.has(permission);
  return [...then.group].map(([id, { name, description, allow, deny }]) => {
    const present = groups.find((group) => group.id === id) ?? { members: [], allow: {}, deny: [] };
    const wantedMembers = [...(members.get(id) ?? []).filter(stillExists), ...present.members.filter(isNewcomer)];
    const wantedDeny = [...deny.filter((key) => inForce.has(key)), ...present.deny.filter(isNew)];
    return {
      id,
      name,
      description,
      members: inPresentOrder(wantedMembers, present.members, memberKey),
      deny: inPresentOrder(wantedDeny, present.deny, String),
      allow: Object.fromEntries([
        ...Object.entries(allow).filter(([key]) => inForce.has(key)),
        ...Object.entries(present.allow).filter(([key]) => isNew(key)),
      ]),
    };
  });
}

/** What has changed since the revision that a roll-back does not restore, to show to the administrator. */
function leftOut(workspace: Workspace, then: Parts): LeftOut {
  const now = partsOf(workspace, () => false);
  const ticked = new Set([...then.group.values()].flatMap(({ allow, deny }) => [...Object.keys(allow), ...deny]));
  const listed = new Set(
    [...then.member.values()].flatMap(({ member }) => ("user" in member ? [] : member.department)),
  );
  const added = (kind: "user" | "department"): string[] =>
    [...now[kind]].flatMap(([id, { name }]) => (then[kind].has(id) ? [] : name));
  const changed = (kind: "user" | "department"): string[] =>
    [...now[kind]].flatMap(([id, present]) => {
      const old = then[kind].get(id);
      return old && !isDeepStrictEqual({ ...old, name: present.name }, present) ? present.name : [];
    });
  return {
    deletedDepartments: [...listed].flatMap((id) =>
      now.department.has(id) ? [] : (then.department.get(id)?.name ?? id),
    ),
    retiredPermissions: [...ticked].filter((key) => !now.permission.has(key)),
    newPermissions: [...now.permission.keys()].filter((key) => !then.permission.has(key)),
    newUsers: added("user"),
    newDepartments: added("department"),
    changedUsers: changed("user"),
    movedDepartments: changed("department"),
  };
}

/** Runs inside `changeSettings`. Users, departments and menus stay as they are. */
export async function rollBack(context: Context, id: string | number, note?: string): Promise<LeftOut> {
  const { db, workspace } = context;
  const { number } = await findRevision(db, id);
  const then = await partsAt(db, number);
  await replaceGroups(context, groupsToRestore(workspace, then));
  await openRevision(context, workspace.revision + 1, { note, restores: number });
  await audit(context, { action: "policy.roll-back", detail: { revision: number } });
  return leftOut(workspace, then);
}
