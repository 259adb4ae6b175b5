import type { Policy } from "../../../../engine/index.ts";
import type { Member } from "../../../../model/api/access/groups.ts";
import type { Part, PartKind } from "../../../../model/api/access/history.ts";
import { memberKey } from "../../../../model/members.ts";
import { ADMIN_PERMISSIONS } from "../../../../model/permissions.ts";
import { wallClock } from "../../../../model/time.ts";
import type { Workspace } from "../../../core/workspace.ts";

/**
 * A policy split into parts, by kind and id. The history stores only the parts that change, so adding a user stores two
 * small parts however large the company is.
 */
export type Parts = { [Kind in PartKind]: Map<string, Part<Kind>> };

export function noParts(): Parts {
  return { group: new Map(), member: new Map(), user: new Map(), department: new Map(), permission: new Map() };
}

/** `withMembers` chooses the groups whose members are wanted, since those are most of a large policy. */
export function partsOf(workspace: Workspace, withMembers: (group: string) => boolean): Parts {
  const parts = noParts();
  for (const { id, name, description, allow, deny, members } of workspace.groups) {
    parts.group.set(id, { name, description, allow, deny: deny.toSorted() });
    if (!withMembers(id)) continue;
    for (const member of members) parts.member.set(`${id} ${memberKey(member)}`, { group: id, member });
  }
  for (const { id, name, type, active, departments, startDate, endDate } of workspace.users.values()) {
    parts.user.set(id, { name, type, active, departments, startDate, endDate });
  }
  for (const { id, name, parent } of workspace.departments.values()) parts.department.set(id, { name, parent });
  for (const key of workspace.policy.permissions) parts.permission.set(key, {});
  return parts;
}

export function membersOf(parts: Parts): Map<string, Member[]> {
  const members = new Map([...parts.group.keys()].map((id): [string, Member[]] => [id, []]));
  for (const { group, member } of parts.member.values()) members.get(group)?.push(member);
  return members;
}

/** Puts the policy together again, with the users' dates judged on the day of `at`. */
export function policyOf(parts: Parts, at: Date, timeZone: string): Policy {
  const day = wallClock(at, timeZone).slice(0, 10);
  const members = membersOf(parts);
  return {
    version: 1,
    permissions: [...parts.permission.keys()],
    adminOnly: Object.keys(ADMIN_PERMISSIONS),
    departments: [...parts.department].map(([id, { parent }]) => ({ id, parent })),
    users: [...parts.user].map(([id, { type, active, departments, startDate, endDate }]) => ({
      id,
      type,
      departments,
      active: active && (startDate ?? day) <= day && day <= (endDate ?? day),
    })),
    groups: [...parts.group].map(([id, { name, allow, deny }]) => ({
      id,
      name,
      allow,
      deny,
      members: members.get(id) ?? [],
    })),
  };
}
