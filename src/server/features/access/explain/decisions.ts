import type { Scope } from "../../../../engine/index.ts";
import type { Decision, Holders, HoldersQuery } from "../../../../model/api/access/explain.ts";
import { type Catalog, findField, findRecordMenu } from "../../../../model/catalog.ts";
import { matchesQuery } from "../../../../model/folding.ts";
import { fieldAction, type PermissionRow, permissionRows, permissionsFor } from "../../../../model/permissions.ts";
import { waysToSee } from "../../../../model/record-actions.ts";
import { BREADTH } from "../../../../model/scopes.ts";
import type { Workspace } from "../../../core/workspace.ts";

/** What a permission's action takes, worked out once for any number of users. */
export interface Needs {
  permission: string;
  all: string[];
  /** The ways to see the record that is acted on. One has to hold; with none, nothing has to be seen. */
  seeing: string[][];
  /** Copy reaches as far as its own scope, provided that there is anything to copy. */
  isCopy: boolean;
}

export function needsOf(catalog: Catalog, { menu, action }: Pick<PermissionRow, "menu" | "action">): Needs {
  const all = permissionsFor(catalog, menu, action);
  const records = findRecordMenu(catalog, menu);
  const field = records && findField(records, action.split(".")[1] ?? "");
  const takesDetail = field && !field.list && action === fieldAction(field.key, "view");
  const ways = takesDetail ? ["detail"] : waysToSee(action);
  const seeing = records ? ways.map((way) => permissionsFor(catalog, menu, way)) : [];
  return { permission: all[0] ?? action, all, seeing, isCopy: action === "copy" };
}

/** Every permission: the rows of the editor, then those of administrators. */
export function everyNeed({ catalog, policy }: Workspace): Needs[] {
  return [
    ...permissionRows(catalog).map((row) => needsOf(catalog, row)),
    ...policy.adminOnly.map((permission) => ({ permission, all: [permission], seeing: [], isCopy: false })),
  ];
}

/** The narrowest of the engine's answers that an action depends on, and whose answer that is. */
export function narrowest({ access }: Workspace, user: string, needs: Needs): { scope: Scope; permission: string } {
  const breadth = (permission: string): number => BREADTH[access.scope(user, permission)];
  const least = (permissions: string[]): string => permissions.reduce((a, b) => (breadth(b) < breadth(a) ? b : a));
  const [bestWay] = needs.seeing.map(least).sort((a, b) => breadth(b) - breadth(a));
  const limits = bestWay !== undefined && (!needs.isCopy || breadth(bestWay) === 0);
  const permission = least(limits ? [...needs.all, bestWay] : needs.all);
  return { scope: access.scope(user, permission), permission };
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
