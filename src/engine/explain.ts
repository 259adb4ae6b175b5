import { DENY_BIT, readCell, scopeOfCell } from "./cell.ts";
import { findGroups, type Membership } from "./membership.ts";
import type { AllowScope, Scope } from "./policy.ts";
import type { Tables } from "./tables.ts";

/** Why a decision came out as it did: the first of these that fits. */
export type Reason =
  | "unknown-user"
  | "unknown-permission"
  | "inactive-user"
  | "administrator"
  | "admin-only"
  | "no-group"
  | "denied"
  | "not-allowed"
  | "allowed";

/** A decision with the groups that made it. */
export interface Explanation {
  allowed: boolean;
  scope: Scope;
  reason: Reason;
  /** Every group of the user with Allow ticked, even where a Deny wins. */
  allowedBy: (Membership & { scope: AllowScope })[];
  /** Every group of the user with Deny ticked. */
  deniedBy: Membership[];
}

export function explain(tables: Tables, userId: string, permission: string): Explanation {
  const row = tables.rows.get(userId);
  const column = tables.columns.get(permission);
  if (row === undefined || column === undefined) {
    const reason = row === undefined ? "unknown-user" : "unknown-permission";
    return { allowed: false, scope: "none", reason, allowedBy: [], deniedBy: [] };
  }

  const groups = findGroups(tables, row);
  const allowedBy: Explanation["allowedBy"] = [];
  const deniedBy: Explanation["deniedBy"] = [];
  for (const { group, via } of groups) {
    const cell = readCell(group.cells, 0, column);
    const ticked = scopeOfCell(cell & ~DENY_BIT);
    if (ticked !== "none") allowedBy.push({ group: group.id, scope: ticked, via });
    if (cell & DENY_BIT) deniedBy.push({ group: group.id, via });
  }

  const scope = scopeOfCell(readCell(tables.cells, row * tables.width, column));
  const allowed = scope !== "none";
  const firstReason = (): Reason => {
    if (tables.inactiveRows.has(row)) return "inactive-user";
    if (column >= tables.firstAdminColumn) return allowed ? "administrator" : "admin-only";
    if (groups.length === 0) return "no-group";
    if (deniedBy.length > 0) return "denied";
    return allowed ? "allowed" : "not-allowed";
  };
  return { allowed, scope, reason: firstReason(), allowedBy, deniedBy };
}
