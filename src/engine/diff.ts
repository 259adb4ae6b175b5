import { readCell, scopeOfCell } from "./cell.ts";
import { type CompileOptions, checkedTables } from "./compile.ts";
import type { Policy, Scope } from "./policy.ts";
import type { Tables } from "./tables.ts";

/** One decision that differs between two policies. */
export interface Change {
  user: string;
  permission: string;
  before: Scope;
  after: Scope;
}

/** Every decision that differs, sorted by user and then permission. What a policy lacks counts as `none`. */
export function diff(before: Policy, after: Policy, options?: CompileOptions): Change[] {
  const now = options?.now ?? new Date();
  const old = checkedTables(before, now);
  const next = checkedTables(after, now);
  const permissions = sortedUnion(old.columns, next.columns).map((permission) => ({
    permission,
    oldColumn: old.columns.get(permission),
    nextColumn: next.columns.get(permission),
  }));

  const changes: Change[] = [];
  for (const user of sortedUnion(old.rows, next.rows)) {
    const oldRow = old.rows.get(user);
    const nextRow = next.rows.get(user);
    for (const { permission, oldColumn, nextColumn } of permissions) {
      const was = scopeAt(old, oldRow, oldColumn);
      const is = scopeAt(next, nextRow, nextColumn);
      if (was !== is) changes.push({ user, permission, before: was, after: is });
    }
  }
  return changes;
}

function sortedUnion(a: Map<string, number>, b: Map<string, number>): string[] {
  return [...new Set([...a.keys(), ...b.keys()])].sort();
}

function scopeAt({ cells, width }: Tables, row: number | undefined, column: number | undefined): Scope {
  return row === undefined || column === undefined ? "none" : scopeOfCell(readCell(cells, row * width, column));
}
