import { type Access, compile, type Group, type Policy } from "../../../../engine/index.ts";
import type { Finding } from "../../../../model/api/access/findings.ts";
import type { Catalog } from "../../../../model/catalog.ts";
import { hasEnded } from "../../../../model/members.ts";
import { permissionsFor, USERS_GROUP } from "../../../../model/permissions.ts";
import { denialsOf, membersByGroup } from "../groups/questions.ts";

const NAMED_USERS = 10;

/** Each action that works without the one that people take to be the way in. */
const SIDE_DOORS = [
  { closed: "new", open: "copy" },
  { closed: "new", open: "import" },
  { closed: "new", open: "import-contract" },
  { closed: "edit", open: "update" },
];

/** A policy and its compiled decisions, computed once and shared by all the rules below. */
export interface Analysis {
  catalog: Catalog;
  policy: Policy;
  access: Access;
  denials: Access;
  /** The active users of each group. */
  members(group: string): string[];
  /** Who has held the permission for the whole period without using it. */
  isIdle(user: string, permission: string): boolean;
}

export function analysePolicy(catalog: Catalog, policy: Policy, isIdle: Analysis["isIdle"]): Analysis {
  const inGroup = membersByGroup(policy);
  const known = new Map<string, string[]>();
  const members = (group: string): string[] => {
    const users = known.get(group) ?? inGroup.whoCan(group);
    known.set(group, users);
    return users;
  };
  return { catalog, policy, access: compile(policy), denials: denialsOf(policy), members, isIdle };
}

function finding(
  kind: Finding["kind"],
  { id, name }: Group,
  fix: Finding["fix"],
  permissions: string[],
  users: string[] = [],
): Finding {
  const shown = fix === "add-users" ? users : users.slice(0, NAMED_USERS);
  return { kind, group: { id, name }, fix, permissions, people: users.length, users: shown };
}

function sideDoors({ catalog, policy, access, denials, members }: Analysis, group: Group): Finding[] {
  const own = members(group.id);
  const allows = (key: string): boolean => Object.hasOwn(group.allow, key) && !group.deny.includes(key);
  return catalog.menus.flatMap(({ key: menu }) =>
    SIDE_DOORS.flatMap((door) => {
      const [closed, open] = [`${menu}.${door.closed}`, `${menu}.${door.open}`];
      const isDenier = group.deny.includes(closed);
      const isOpener = allows(open) && !allows(closed);
      if ((!isDenier && !isOpener) || !policy.permissions.includes(open)) return [];
      const takes = permissionsFor(catalog, menu, door.open);
      // Where a Deny shut the main door, it is that group that should shut this one.
      const users = own.filter(
        (user) =>
          takes.every((key) => access.can(user, key)) &&
          !access.can(user, closed) &&
          (isDenier || !denials.can(user, closed)),
      );
      const awaitsMembers = own.length === 0 && isDenier && isOpener;
      if (users.length === 0 && !awaitsMembers) return [];
      return { ...finding("side-door", group, isDenier ? "tick-deny" : "clear-allow", [open], users), closed };
    }),
  );
}

function cancelledAllows({ denials, members }: Analysis, group: Group): Finding[] {
  const own = members(group.id);
  const cancelled = Object.keys(group.allow).filter((key) => own.every((user) => denials.can(user, key)));
  return own.length > 0 && cancelled.length > 0
    ? [finding("cancelled-allow", group, "clear-allow", cancelled, own)]
    : [];
}

function emptyGroup({ members }: Analysis, group: Group): Finding[] {
  const isAwaited = group.members.some((member) => Date.parse(member.from ?? "") > Date.now() && !hasEnded(member));
  const isEmpty = members(group.id).length === 0 && !isAwaited && group.id !== USERS_GROUP;
  return isEmpty ? [finding("empty-group", group, "delete-group", [])] : [];
}

function unusedAllows({ access, members, isIdle }: Analysis, group: Group): Finding[] {
  return Object.keys(group.allow)
    .filter((key) => /\.(export|delete|bulk-email)$/.test(key))
    .flatMap((key) => {
      const holders = members(group.id).filter((user) => access.can(user, key));
      const idle = holders.filter((user) => isIdle(user, key));
      const fix = idle.length === holders.length ? "clear-allow" : "review";
      return idle.length > 0 ? finding("unused", group, fix, [key], idle) : [];
    });
}

/**
 * Finds menus that nobody can open. The finding points to a group with members that denies the menu or, if there is
 * none, to the Users group.
 */
function closedMenus({ catalog, policy, access, members }: Analysis, everyone: Group): Finding[] {
  return catalog.menus.flatMap(({ key: menu, kind }) => {
    const key = `${menu}.${kind === "link" ? "open" : "list"}`;
    if (kind === "app" || !policy.permissions.includes(key) || access.whoCan(key).length > 0) return [];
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
