import type { Scope } from "../../../../engine/index.ts";
import type { Group, Member } from "../../../../model/api/access/groups.ts";
import type { AccessRequest } from "../../../../model/api/access/requests.ts";
import { BREADTH } from "../../../../model/scopes.ts";
import { accessSpan } from "../../../core/access-dates.ts";
import { Problem } from "../../../core/problem.ts";
import { policyAt, type Workspace } from "../../../core/workspace.ts";
import { narrowest, needsOfPermission, type Ruling, rulingAt, scopeInEffect } from "../explain/decisions.ts";
import { spanOf } from "../groups/memberships.ts";

/** The rows on which a Deny defeats a permission: its own, those that it also takes, or every way to see the record. */
function deniedRows({ catalog, access }: Ruling, user: string, permission: string): string[] {
  const { permissions, sight } = needsOfPermission(catalog, permission);
  const isDenied = (row: string): boolean => access.explain(user, row).deniedBy.length > 0;
  return [...permissions, ...(sight.every((way) => way.some(isDenied)) ? sight.flat() : [])].filter(isDenied);
}

/** The user's groups whose Deny no grant could overcome. */
export function defeatingGroups(ruling: Ruling, user: string, permission: string): AccessRequest["deniedBy"] {
  const rows = deniedRows(ruling, user, permission);
  const own = new Set(ruling.access.groupsOf(user).map(({ group }) => group));
  return ruling.policy.groups.flatMap(({ id, name, deny }) => {
    const row = own.has(id) ? rows.find((each) => deny.includes(each)) : undefined;
    return row === undefined ? [] : { id, name, permission: row === permission ? undefined : row };
  });
}

/** Throws unless the new member can do more of what they asked for, from the moment that the grant first counts. */
export function checkGrant(
  workspace: Workspace,
  group: Group,
  member: Member & { user: string },
  permission: string,
): void {
  const { catalog, company, users } = workspace;
  const user = users.get(member.user);
  const spans = [spanOf(member), ...(user ? [accessSpan(user, company.timeZone)] : [])];
  const start = Math.max(Date.now(), ...spans.map(({ from }) => from));
  if (!user || spans.some(({ until }) => until <= start)) {
    throw new Problem(409, "grant-user-inactive", "The user has no access at all in that period.");
  }

  const at = new Date(start);
  const policy = policyAt(workspace, at);
  const groups = policy.groups.map((each) =>
    each.id === group.id ? { ...each, members: [...each.members, member] } : each,
  );
  const [without, granted] = [rulingAt(catalog, policy, at), rulingAt(catalog, { ...policy, groups }, at)];
  const defeating = defeatingGroups(granted, user.id, permission);
  if (defeating.length > 0) {
    const names = defeating.map(({ name }) => name).join(", ");
    const deniedBy = granted.access.groupsOf(user.id).filter((each) => defeating.some(({ id }) => id === each.group));
    const detail = `A Deny would defeat this grant. It is in: ${names}.`;
    throw new Problem(409, "grant-defeated", detail, { groups: names, deniedBy });
  }

  // For someone in no department, the Department scope reaches only their own records.
  const breadth = (scope: Scope): number => BREADTH[scope === "department" && !user.departments[0] ? "own" : scope];
  const limit = narrowest(granted, user.id, needsOfPermission(catalog, permission));
  if (breadth(limit.scope) > breadth(scopeInEffect(without, user.id, permission))) return;
  if (limit.permission === permission) {
    throw new Problem(409, "grant-gives-nothing", "That group gives no more of the permission than the user has.");
  }
  const detail = `The action also takes ${limit.permission}, which would still hold the user back.`;
  throw new Problem(409, "grant-held-back", detail, { permission: limit.permission });
}
