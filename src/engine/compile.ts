import { readCell, scopeOfCell } from "./cell.ts";
import { type Explanation, explain } from "./explain.ts";
import { findGroups, type Membership } from "./membership.ts";
import type { Ownership, Policy, Scope, ShareLevel } from "./policy.ts";
import { actionOf, isWithinLevel, levelsOf, SHARED_ACTIONS } from "./sharing.ts";
import { buildTables, type Tables } from "./tables.ts";
import { checkPolicy } from "./validate.ts";

/** Options of {@link compile} and `diff`. */
export interface CompileOptions {
  /** The instant at which timed memberships and shares are judged. By default, the present. */
  now?: Date;
}

/** The decisions of one policy at one instant. An unknown user or permission is denied, never thrown. */
export interface Access {
  /** How far the user's permission reaches. */
  scope(user: string, permission: string): Scope;
  /** Whether the scope is anything but `none`. */
  can(user: string, permission: string): boolean;
  /** Whether the permission reaches one record, counting any shares and confidentiality that it is given. */
  canOn(user: string, permission: string, record: Ownership): boolean;
  /** The ids of the users who can, sorted. */
  whoCan(permission: string): string[];
  /** The decision, its reason, and the groups behind it. */
  explain(user: string, permission: string): Explanation;
  /** The groups that the user is in, sorted by id. */
  groupsOf(user: string): Membership[];
  /** The departments that the user's `department` scope reaches, sorted: what a database filter needs. */
  departmentsOf(user: string): string[];
  /** The next time that a membership starts or ends. Compile again from then on. */
  readonly validUntil: Date | null;
}

/** Checks a policy and works out every decision. Throws a `PolicyError` when the policy is not valid. */
export function compile(policy: Policy, options?: CompileOptions): Access {
  const now = options?.now ?? new Date();
  const tables = checkedTables(policy, now);
  // `validUntil` cannot know of the shares that `canOn` will be given, so they end by the clock unless told otherwise.
  const fixedInstant = options?.now?.getTime();
  const liveLevels = (user: string, record: Ownership): ShareLevel[] =>
    levelsOf(record, user, fixedInstant ?? Date.now());
  const { cells, width, rows, columns, departmentsByRow, tree } = tables;
  const ownDepartments = (user: string): string[] => departmentsByRow.of(rows.get(user) ?? rows.size);

  function scope(user: string, permission: string): Scope {
    const row = rows.get(user);
    const column = columns.get(permission);
    return row === undefined || column === undefined ? "none" : scopeOfCell(readCell(cells, row * width, column));
  }

  function isInScope(user: string, permission: string, record: Ownership): boolean {
    const reach = scope(user, permission);
    if (reach === "none") return false;
    if (reach === "all" || record.owner === user) return true;
    if (reach === "own" || typeof record.department !== "string") return false;
    for (const own of ownDepartments(user)) {
      if (tree.contains(own, record.department)) return true;
    }
    return false;
  }

  function letsIn(user: string, action: string, menu: string, record: Ownership): boolean {
    if (!record.confidential || record.owner === user || isInScope(user, `${menu}.see-confidential`, record))
      return true;
    return liveLevels(user, record).some((level) => isWithinLevel(level, action));
  }

  function canOn(user: string, permission: string, record: Ownership): boolean {
    if (!record.shares && !record.confidential && !record.above) return isInScope(user, permission, record);
    const action = actionOf(permission);
    const isLent = liveLevels(user, record).some((level) => SHARED_ACTIONS[level].includes(action));
    return (
      (isLent ? scope(user, permission) !== "none" : isInScope(user, permission, record)) &&
      letsIn(user, action, permission.slice(0, -action.length - 1), record) &&
      (record.above ?? []).every((parent) => letsIn(user, action, parent.menu, parent))
    );
  }

  return {
    scope,
    canOn,
    can: (user, permission) => scope(user, permission) !== "none",
    whoCan: (permission) => [...rows.keys()].filter((user) => scope(user, permission) !== "none").sort(),
    explain: (user, permission) => explain(tables, user, permission),
    groupsOf: (user) =>
      findGroups(tables, rows.get(user) ?? rows.size).map(({ group, via }) => ({ group: group.id, via })),
    departmentsOf: (user) => [...new Set(ownDepartments(user).flatMap((own) => tree.from(own)))].sort(),
    validUntil: tables.validUntil,
  };
}

/** Validates a policy and builds its decision tables for the instant `now`. */
export function checkedTables(policy: Policy, now: Date): Tables {
  // An invalid date would end every timed Deny.
  if (!(now instanceof Date) || Number.isNaN(now.getTime())) throw new TypeError("now must be a valid Date");
  return buildTables(policy, checkPolicy(policy), now.getTime());
}
