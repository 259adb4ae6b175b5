import { compile, type Policy, type Scope } from "../../../../engine/index.ts";
import type { Decision, Holders, HoldersQuery } from "../../../../model/api/access/explain.ts";
import type { Collection } from "../../../../model/api/common.ts";
import type { Catalog } from "../../../../model/catalog.ts";
import { matchesQuery } from "../../../../model/folding.ts";
import {
  effectiveScope,
  type PermissionRow,
  permissionRows,
  type Requirements,
  requirementsOf,
} from "../../../../model/permissions.ts";
import type { Workspace } from "../../../core/workspace.ts";

/** What a permission's action requires, worked out once for any number of users. */
export interface Needs extends Requirements {
  permission: string;
}

export function needsOf(catalog: Catalog, { menu, action }: Pick<PermissionRow, "menu" | "action">): Needs {
  const requirements = requirementsOf(catalog, menu, action);
  return { ...requirements, permission: requirements.permissions[0] ?? action };
}

/** A policy with the menus that it is about and its decisions at one instant: the workspace, or another time's. */
export type Ruling = Pick<Workspace, "catalog" | "policy" | "access">;

export function rulingAt(catalog: Catalog, policy: Policy, now: Date): Ruling {
  return { catalog, policy, access: compile(policy, { now }) };
}

const needsByCatalog = new WeakMap<Catalog, Map<string, Needs>>();

/** A permission that is no row of the editor, such as an administrator's, stands alone. */
export function needsOfPermission(catalog: Catalog, permission: string): Needs {
  const known =
    needsByCatalog.get(catalog) ?? new Map(permissionRows(catalog).map((row) => [row.key, needsOf(catalog, row)]));
  needsByCatalog.set(catalog, known);
  return (
    known.get(permission) ?? { permission, permissions: [permission], sight: [], creates: false, ignoresShares: true }
  );
}

/** Every permission: the rows of the editor, then those of administrators. */
export function everyNeed({ catalog, policy }: Ruling): Needs[] {
  return [...policy.permissions, ...policy.adminOnly].map((permission) => needsOfPermission(catalog, permission));
}

/** The narrowest of the engine's answers that an action depends on, and whose answer that is. */
export function narrowest({ access }: Ruling, user: string, needs: Needs): { scope: Scope; permission: string } {
  return effectiveScope(needs, (permission) => access.scope(user, permission));
}

/** How far the action of a permission really reaches. */
export function scopeInEffect(ruling: Ruling, user: string, permission: string): Scope {
  return narrowest(ruling, user, needsOfPermission(ruling.catalog, permission)).scope;
}

/** The users who can really use a permission. */
export function holdersOf(ruling: Ruling, permission: string): string[] {
  return ruling.access.whoCan(permission).filter((user) => scopeInEffect(ruling, user, permission) !== "none");
}

export function decide(ruling: Ruling, user: string, needs: Needs): Decision {
  const { permission } = needs;
  const limit = narrowest(ruling, user, needs);
  return {
    ...ruling.access.explain(user, permission),
    user,
    permission,
    effective: limit.scope,
    limitedBy: limit.permission === permission ? undefined : limit.permission,
  };
}

export function groupNames({ groups }: Workspace): Record<string, string> {
  return Object.fromEntries(groups.map(({ id, name }) => [id, name]));
}

/** One page of the given users, by name. */
export function pageOfUsers({ users }: Workspace, ids: string[], query: HoldersQuery): Collection<string> {
  const wanted = new Set(ids);
  const found = [...users.values()].filter(({ id, name }) => wanted.has(id) && matchesQuery(name, query.q));
  const start = Number(query.cursor ?? 0);
  const end = start + query.limit;
  return {
    items: found.slice(start, end).map(({ id }) => id),
    next: end < found.length ? String(end) : undefined,
    total: found.length,
  };
}

/** The same page, with each user's reasons. */
export function pageOfHolders(workspace: Workspace, ids: string[], needs: Needs, query: HoldersQuery): Holders {
  const page = pageOfUsers(workspace, ids, query);
  return { ...page, items: page.items.map((id) => decide(workspace, id, needs)), groupNames: groupNames(workspace) };
}
