import type { Group } from "../../../../engine/index.ts";
import type { Finding } from "../../../../model/api/access/findings.ts";
import { hasEnded } from "../../../../model/members.ts";
import { USERS_GROUP } from "../../../../model/permissions.ts";
import { scopeInEffect } from "../explain/decisions.ts";
import { isCovered } from "../groups/memberships.ts";
import { type Analysis, finding } from "./analysis.ts";
import { sideDoors } from "./side-doors.ts";

/** The Allows that will never count, because a Deny wins for every member for as long as they are one. */
function cancelledAllows({ policy, stays }: Analysis, group: Group): Finding[] {
  const own = [...stays(group)];
  const cancelled = Object.keys(group.allow).filter((key) => {
    const deniers = policy.groups.filter(({ deny }) => deny.includes(key));
    return own.every(([user, spans]) => {
      const denied = deniers.flatMap((denier) => stays(denier).get(user) ?? []);
      return spans.every((span) => isCovered(span, denied));
    });
  });
  const users = own.map(([user]) => user).sort();
  return own.length > 0 && cancelled.length > 0
    ? [finding("cancelled-allow", group, "clear-allow", cancelled, users)]
    : [];
}

function emptyGroup({ stays }: Analysis, group: Group): Finding[] {
  if (group.id === USERS_GROUP || stays(group).size > 0) return [];
  // A Deny on a department that is empty today is there for whoever joins it.
  const liesInWait = group.deny.length > 0 && group.members.some((each) => "department" in each && !hasEnded(each));
  return [finding("empty-group", group, liesInWait ? "review" : "delete-group", [])];
}

function unusedAllows(analysis: Analysis, group: Group): Finding[] {
  const { members, stays, isIdle } = analysis;
  const own = members(group.id);
  return Object.keys(group.allow)
    .filter((key) => /\.(export|delete|bulk-email)$/.test(key))
    .flatMap((key) => {
      const holds = (user: string): boolean => scopeInEffect(analysis, user, key) !== "none";
      const idle = own.filter((user) => isIdle(user, key) && holds(user));
      if (idle.length === 0) return [];
      const isNeeded = own.filter(holds).length > idle.length || stays(group).size > own.length;
      return finding("unused", group, isNeeded ? "review" : "clear-allow", [key], idle);
    });
}

/**
 * Finds menus that nobody can open. The finding points to a group with members that denies the menu or, if there is
 * none, to the Users group.
 */
function closedMenus(analysis: Analysis, everyone: Group): Finding[] {
  const { catalog, policy, access, members } = analysis;
  return catalog.menus.flatMap(({ key: menu, kind }) => {
    const key = `${menu}.${kind === "link" ? "open" : "list"}`;
    if (kind === "app" || !policy.permissions.includes(key)) return [];
    const allowed = access.whoCan(key);
    if (allowed.some((user) => scopeInEffect(analysis, user, key) !== "none")) return [];
    // A preset search can be closed by a row of the menu under it, which no box of its own would open.
    if (allowed.length > 0) return finding("closed-menu", everyone, "review", [key]);
    const denier = policy.groups.find(({ id, deny }) => deny.includes(key) && members(id).length > 0);
    if (denier) return finding("closed-menu", denier, "clear-deny", [key]);
    return finding("closed-menu", everyone, Object.hasOwn(everyone.allow, key) ? "review" : "tick-allow", [key]);
  });
}

function usersInNoGroup(
  { policy, members }: Analysis,
  everyone: Group,
  isPerson: (user: string) => boolean,
): Finding[] {
  const grouped = new Set(policy.groups.flatMap(({ id }) => members(id)));
  const users = policy.users.filter(({ id, active }) => active && isPerson(id) && !grouped.has(id)).map(({ id }) => id);
  return users.length > 0 ? [finding("no-group", everyone, "add-users", [], users)] : [];
}

/** What looks like a mistake, in all groups or in the one given. Apps are never offered the Users group. */
export function findingsOf(analysis: Analysis, isPerson: (user: string) => boolean, only?: string): Finding[] {
  const { groups } = analysis.policy;
  const everyone = groups.find(({ id }) => id === USERS_GROUP);
  const isWanted = (id: string): boolean => only === undefined || id === only;
  return [
    ...groups
      .filter(({ id }) => isWanted(id))
      .flatMap((group) =>
        [sideDoors, cancelledAllows, emptyGroup, unusedAllows].flatMap((rule) => rule(analysis, group)),
      ),
    ...(everyone ? closedMenus(analysis, everyone) : []),
    ...(everyone && isWanted(USERS_GROUP) ? usersInNoGroup(analysis, everyone, isPerson) : []),
  ].filter(({ group }) => isWanted(group.id));
}
