import type { Scope } from "../../../../engine/index.ts";
import type { Decision, Holders, HoldersQuery } from "../../../../model/api/access/explain.ts";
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

/** Every permission: the rows of the editor, then those of administrators. */
export function everyNeed({ catalog, policy }: Workspace): Needs[] {
  return [
    ...permissionRows(catalog).map((row) => needsOf(catalog, row)),
    ...policy.adminOnly.map((permission) => ({
      permission,
      permissions: [permission],
      sight: [],
      creates: false,
      ignoresShares: true,
    })),
  ];
}

/** The narrowest of the engine's answers that an action depends on, and whose answer that is. */
export function narrowest({ access }: Workspace, user: string, needs: Needs): { scope: Scope; permission: string } {
  return effectiveScope(needs, (permission) => access.scope(user, permission));
}

export function decide(workspace: Workspace, user: string, needs: Needs): Decision {
  const { permission } = needs;
  const limit = narrowest(workspace, user, needs);
  return {
    ...workspace.access.explain(user, permission),
    user,
    permission,
    effective: limit.scope,
    limitedBy: limit.permission === permission ? undefined : limit.permission,
  };
}

export function groupNames({ groups }: Workspace): Record<string, string> {
  return Object.fromEntries(groups.map(({ id, name }) => [id, name]));
}

/** One page of the given users, by name, each with their reasons. */
export function pageOfHolders(workspace: Workspace, ids: string[], needs: Needs, query: HoldersQuery): Holders {
  const holders = new Set(ids);
  const found = [...workspace.users.values()].filter(({ id, name }) => holders.has(id) && matchesQuery(name, query.q));
  const start = Number(query.cursor ?? 0);
  const end = start + query.limit;
  return {
    items: found.slice(start, end).map(({ id }) => decide(workspace, id, needs)),
    next: end < found.length ? String(end) : undefined,
    total: found.length,
    groupNames: groupNames(workspace),
  };
}
