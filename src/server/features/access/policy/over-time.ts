import { isDeepStrictEqual } from "node:util";
import type { Group, Member } from "../../../../engine/index.ts";
import type { FullImpact } from "../../../../model/api/access/previews.ts";
import { memberKey } from "../../../../model/members.ts";
import { accessSpan, boundariesAfter, type Span } from "../../../core/access-dates.ts";
import { policyAt, type Workspace } from "../../../core/workspace.ts";
import { type Ruling, rulingAt } from "../explain/decisions.ts";
import { spanOf, usersListedBy } from "../groups/memberships.ts";
import { impactOf } from "./impact.ts";

const MAX_OFFERED = 8;
/** Times beyond this many are offered untried, since an idle one only costs the administrator a look. */
const MAX_TRIED = 100;

/** What a change of the settings does at one instant, with memberships and users' dates judged then. */
export function impactAt(before: Workspace, after: Workspace, at: Date): FullImpact {
  const ruling = (workspace: Workspace): Ruling => rulingAt(workspace.catalog, policyAt(workspace, at), at);
  return impactOf(ruling(before), ruling(after), at);
}

/** The entries of a group that give something else in its other version, or are missing from it. */
function changedEntries(group: Group, other: Group | undefined): readonly Member[] {
  if (!other || !isDeepStrictEqual([group.allow, group.deny], [other.allow, other.deny])) return group.members;
  const kept = new Set(other.members.map(memberKey));
  return group.members.filter((member) => !kept.has(memberKey(member)));
}

/** The users whose access might differ at some time, judging by what one side has that the other has not. */
function usersTouched(one: Workspace, other: Workspace): string[] {
  const groups = new Map(other.policy.groups.map((group) => [group.id, group]));
  const moved = one.policy.departments.filter(({ id, parent }) => other.departments.get(id)?.parent !== parent);
  const entries: Member[] = [
    ...[...one.users].flatMap(([id, user]) => (isDeepStrictEqual(user, other.users.get(id)) ? [] : { user: id })),
    ...moved.map(({ id }) => ({ department: id })),
    ...one.policy.groups.flatMap((group) => changedEntries(group, groups.get(group.id))),
  ];
  return entries.flatMap(usersListedBy(one.policy));
}

/** The future times at which the dates or any membership of a touched user start or end, each with those users. */
function turningPoints(before: Workspace, after: Workspace): Map<number, Set<string>> {
  const now = Date.now();
  const touched = new Set([...usersTouched(before, after), ...usersTouched(after, before)]);
  const points = new Map<number, Set<string>>();
  const note = (span: Span, user: string): void => {
    if (!touched.has(user)) return;
    for (const time of boundariesAfter(span, now)) points.set(time, (points.get(time) ?? new Set<string>()).add(user));
  };
  for (const { users, policy, company } of [before, after]) {
    const listedBy = usersListedBy(policy);
    for (const user of users.values()) note(accessSpan(user, company.timeZone), user.id);
    for (const member of policy.groups.flatMap(({ members }) => members.filter(({ from, until }) => from ?? until))) {
      for (const user of listedBy(member)) note(spanOf(member), user);
    }
  }
  return points;
}

/** The workspace with a policy about these users alone, which is quick to compile. */
function keptTo(workspace: Workspace, users: Set<string>): Workspace {
  const { policy } = workspace;
  const groups = policy.groups
    .map((group) => ({ ...group, members: group.members.filter((each) => !("user" in each) || users.has(each.user)) }))
    .filter(({ members }) => members.length > 0);
  return { ...workspace, policy: { ...policy, groups, users: policy.users.filter(({ id }) => users.has(id)) } };
}

/**
 * The next times at which a change starts or stops doing something. Deleting a Deny changes nothing today for a user who
 * starts on Monday, nor for one whom another Deny holds back until then.
 */
export function laterTimes(before: Workspace, after: Workspace): string[] {
  const makesADifference = (time: number, users: Set<string>): boolean => {
    const [old, next] = [keptTo(before, users), keptTo(after, users)];
    return !isDeepStrictEqual(impactAt(old, next, new Date(time - 1)), impactAt(old, next, new Date(time)));
  };
  const offered: string[] = [];
  for (const [tried, [time, users]] of [...turningPoints(before, after)].sort(([a], [b]) => a - b).entries()) {
    if (tried >= MAX_TRIED || makesADifference(time, users)) offered.push(new Date(time).toISOString());
    if (offered.length === MAX_OFFERED) break;
  }
  return offered;
}
