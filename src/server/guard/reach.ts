import { type RawBuilder, sql } from "kysely";
import type { Ownership } from "../../engine/index.ts";
import type { Workspace } from "../core/workspace.ts";

/** The records that a user owns, and those of some departments. */
interface Owned {
  kind: "owned";
  user: string;
  departments: ReadonlySet<string>;
}

/** A set of records: all, none, or a condition on owner and department. */
export type Reach = boolean | Owned | { kind: "both" | "either"; left: Reach; right: Reach };

export type Condition = RawBuilder<boolean>;

const NO_DEPARTMENTS: ReadonlySet<string> = new Set();
const departmentsByUser = new WeakMap<Workspace, Map<string, ReadonlySet<string>>>();

function departmentsOf(workspace: Workspace, user: string): ReadonlySet<string> {
  const known = departmentsByUser.get(workspace) ?? new Map<string, ReadonlySet<string>>();
  const departments = known.get(user) ?? new Set(workspace.access.departmentsOf(user));
  departmentsByUser.set(workspace, known.set(user, departments));
  return departments;
}

/** The one place where a decision of the engine becomes a set of records. */
export function reachOf(workspace: Workspace, user: string, permission: string): Reach {
  const scope = workspace.access.scope(user, permission);
  if (scope === "all" || scope === "none") return scope === "all";
  return { kind: "owned", user, departments: scope === "own" ? NO_DEPARTMENTS : departmentsOf(workspace, user) };
}

/** Whether `inner` certainly lies within `outer`. When in doubt it says no, which only costs a longer condition. */
export function isWithin(inner: Reach, outer: Reach): boolean {
  if (inner === false || outer === true || inner === outer) return true;
  if (inner === true || outer === false) return false;
  if (outer.kind === "both") return isWithin(inner, outer.left) && isWithin(inner, outer.right);
  if (inner.kind === "either") return isWithin(inner.left, outer) && isWithin(inner.right, outer);
  if (inner.kind === "both" && (isWithin(inner.left, outer) || isWithin(inner.right, outer))) return true;
  if (outer.kind === "either") return isWithin(inner, outer.left) || isWithin(inner, outer.right);
  if (inner.kind !== "owned" || outer.kind !== "owned" || inner.user !== outer.user) return false;
  return inner.departments.size === 0 || inner.departments === outer.departments;
}

export function both(left: Reach, right: Reach): Reach {
  if (isWithin(left, right)) return left;
  return isWithin(right, left) ? right : { kind: "both", left, right };
}

export function either(left: Reach, right: Reach): Reach {
  if (isWithin(left, right)) return right;
  return isWithin(right, left) ? left : { kind: "either", left, right };
}

export function covers(reach: Reach, record: Ownership): boolean {
  if (typeof reach === "boolean") return reach;
  if (reach.kind === "owned") return record.owner === reach.user || reach.departments.has(record.department ?? "");
  if (reach.kind === "both") return covers(reach.left, record) && covers(reach.right, record);
  return covers(reach.left, record) || covers(reach.right, record);
}

/** The same set as a condition on the record called `alias`. For a record with no department it may be null, never wrongly true. */
export function inReach(reach: Reach, alias = "r"): Condition {
  if (typeof reach === "boolean") return sql.lit(reach);
  if (reach.kind !== "owned") {
    return sql`(${inReach(reach.left, alias)} ${sql.raw(reach.kind === "both" ? "and" : "or")} ${inReach(reach.right, alias)})`;
  }
  const owned = sql<boolean>`${sql.ref(`${alias}.owner`)} = ${reach.user}`;
  if (reach.departments.size === 0) return owned;
  return sql`(${owned} or ${sql.ref(`${alias}.department`)} = any(${[...reach.departments]}::uuid[]))`;
}

export function allOf(conditions: Condition[]): Condition {
  return conditions.length === 0 ? sql.lit(true) : sql`(${sql.join(conditions, sql` and `)})`;
}

export function anyOf(conditions: Condition[]): Condition {
  return conditions.length === 0 ? sql.lit(false) : sql`(${sql.join(conditions, sql` or `)})`;
}
