import type { Group, Scope } from "../../../../engine/index.ts";
import type { Finding } from "../../../../model/api/access/findings.ts";
import { effectiveScope } from "../../../../model/permissions.ts";
import { BREADTH } from "../../../../model/scopes.ts";
import { needsOfPermission, scopeInEffect } from "../explain/decisions.ts";
import { type Analysis, finding } from "./analysis.ts";

/** Each action that works without the one that people take to be the way in. */
const SIDE_DOORS = [
  { closed: "new", open: "copy" },
  { closed: "new", open: "import" },
  { closed: "new", open: "import-contract" },
  { closed: "edit", open: "update" },
];

/** The scope that a group would give if it were a user's only one. */
function scopeIn({ allow, deny }: Group, permission: string): Scope {
  return deny.includes(permission) ? "none" : (allow[permission] ?? "none");
}

function aroundClosedRows(analysis: Analysis, group: Group, menu: string): Finding[] {
  const { policy, access, denials } = analysis;
  const own = analysis.members(group.id);
  return SIDE_DOORS.flatMap((door) => {
    const [closed, open] = [`${menu}.${door.closed}`, `${menu}.${door.open}`];
    const isDenier = group.deny.includes(closed);
    const isOpener = scopeIn(group, open) !== "none" && scopeIn(group, closed) === "none";
    if ((!isDenier && !isOpener) || !policy.permissions.includes(open)) return [];
    // Where a Deny shut the main door, it is that group that should shut this one.
    const users = own.filter(
      (user) =>
        !access.can(user, closed) &&
        (isDenier || !denials.can(user, closed)) &&
        scopeInEffect(analysis, user, open) !== "none",
    );
    const awaitsMembers = own.length === 0 && isDenier && isOpener;
    if (users.length === 0 && !awaitsMembers) return [];
    return { ...finding("side-door", group, isDenier ? "tick-deny" : "clear-allow", [open], users), closed };
  });
}

/**
 * A copy belongs to its maker, so someone who sees further than they may export can export copies instead. The finding
 * goes to the group that gives them their Export.
 */
function aroundNarrowExport(analysis: Analysis, group: Group, menu: string): Finding[] {
  const { catalog, access } = analysis;
  const [closed, open] = [`${menu}.export`, `${menu}.copy`];
  const given = scopeIn(group, closed);
  if (given === "none") return [];
  const [exporting, copying] = [needsOfPermission(catalog, closed), needsOfPermission(catalog, open)];
  const seeing = { ...copying, permissions: [], creates: false };
  const getsAround = (scopeOf: (permission: string) => Scope): boolean => {
    const exported = BREADTH[effectiveScope(exporting, scopeOf).scope];
    if (exported === 0 || copying.sight.length === 0 || effectiveScope(copying, scopeOf).scope === "none") return false;
    return BREADTH[effectiveScope(seeing, scopeOf).scope] > exported;
  };
  const own = analysis.members(group.id);
  const users = own.filter(
    (user) => access.scope(user, closed) === given && getsAround((key) => access.scope(user, key)),
  );
  const awaitsMembers = own.length === 0 && getsAround((key) => scopeIn(group, key));
  if (users.length === 0 && !awaitsMembers) return [];
  const isOnlySource = users.every((user) => access.explain(user, open).allowedBy.every((by) => by.group === group.id));
  return [{ ...finding("side-door", group, isOnlySource ? "clear-allow" : "tick-deny", [open], users), closed }];
}

export function sideDoors(analysis: Analysis, group: Group): Finding[] {
  return analysis.catalog.menus.flatMap(({ key }) => [
    ...aroundClosedRows(analysis, group, key),
    ...aroundNarrowExport(analysis, group, key),
  ]);
}
