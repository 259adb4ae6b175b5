import type { Period } from "./policy.ts";
import type { CompiledGroup, Tables } from "./tables.ts";

/**
 * One way that a user came into a group. Through a department, `path` runs from the user's own
 * department up to the one that the group lists.
 */
export type Via = ({ kind: "user" } | { kind: "department"; department: string; path: string[] }) & Period;

/** A group that a user is in, with every way that they came into it. */
export interface Membership {
  group: string;
  via: Via[];
}

/** The groups of the user in a row, sorted by id. */
export function findGroups(tables: Tables, row: number): { group: CompiledGroup; via: Via[] }[] {
  const { listingsByRow, listingsByDepartment, departmentsByRow, tree } = tables;
  const ways = new Map<CompiledGroup, Via[]>();
  const add = (group: CompiledGroup, way: Via): void => {
    const known = ways.get(group);
    if (known) known.push(way);
    else ways.set(group, [way]);
  };
  listingsByRow.each(row, ({ group, period }) => add(group, { kind: "user", ...period }));
  departmentsByRow.each(row, (own) => {
    const path: string[] = [];
    for (let department: string | null = own; department !== null; department = tree.parentOf(department)) {
      path.push(department);
      for (const { group, period } of listingsByDepartment.get(department) ?? []) {
        add(group, { kind: "department", department, path: [...path], ...period });
      }
    }
  });
  return [...ways]
    .map(([group, via]) => ({ group, via: inFixedOrder(via) }))
    .sort((a, b) => (a.group.id < b.group.id ? -1 : 1));
}

/**
 * Removes repeats and sorts, direct membership first, so that the order of the policy's lists does not affect the
 * answer.
 */
function inFixedOrder(via: Via[]): Via[] {
  if (via.length === 1) return via;
  const unique = new Map(via.map((way) => [`${way.kind === "user" ? 0 : 1}${JSON.stringify(way)}`, way]));
  return [...unique].sort(([a], [b]) => (a < b ? -1 : 1)).map(([, way]) => way);
}
