import { ALLOW_BITS, DENY_BIT, merge, setBits, wordsFor } from "./cell.ts";
import type { Group, Period, Policy } from "./policy.ts";
import { RowLists } from "./row-lists.ts";
import { DepartmentTree } from "./tree.ts";
import type { UserRows } from "./validate.ts";

export interface CompiledGroup {
  id: string;
  /** This group's own boxes, one cell per column. */
  cells: Int32Array;
}

/** An entry in a group's list of members that is in force at the time of compiling. */
export interface Listing {
  group: CompiledGroup;
  period?: Period;
}

/**
 * A policy compiled for one instant. It keeps no reference to the source policy, so the caller may change that
 * afterwards.
 */
export interface Tables {
  /** A user's cells are the `width` words from `row * width`. */
  cells: Int32Array;
  width: number;
  rows: Map<string, number>;
  columns: Map<string, number>;
  /** Columns from this one on are for administrators only. */
  firstAdminColumn: number;
  inactiveRows: Set<number>;
  departmentsByRow: RowLists<string>;
  listingsByRow: RowLists<Listing>;
  listingsByDepartment: Map<string, Listing[]>;
  tree: DepartmentTree;
  validUntil: Date | null;
}

export function buildTables(policy: Policy, { rows, memberRows }: UserRows, now: number): Tables {
  const keys = [...policy.permissions, ...policy.adminOnly];
  const width = wordsFor(keys.length);
  const tables: Tables = {
    cells: new Int32Array(rows.size * width),
    width,
    rows,
    columns: new Map(keys.map((key, column) => [key, column])),
    firstAdminColumn: policy.permissions.length,
    inactiveRows: new Set(),
    departmentsByRow: new RowLists(rows.size),
    listingsByRow: new RowLists(rows.size),
    listingsByDepartment: new Map(),
    tree: new DepartmentTree(policy.departments),
    validUntil: null,
  };
  for (const [index, group] of policy.groups.entries()) listMembers(tables, group, memberRows[index] ?? [], now);
  fillRows(tables, policy);
  return tables;
}

function compileGroup({ columns, width }: Tables, group: Group): CompiledGroup {
  const cells = new Int32Array(width);
  const tick = (permission: string, bits: number): void => {
    const column = columns.get(permission);
    if (column !== undefined) setBits(cells, column, bits);
  };
  for (const [permission, scope] of Object.entries(group.allow)) tick(permission, ALLOW_BITS[scope]);
  for (const permission of group.deny) tick(permission, DENY_BIT);
  return { id: group.id, cells };
}

/** Whether a period includes `now`. Also brings `tables.validUntil` forward to the period's next start or end. */
function applyPeriod(tables: Tables, { from, until }: Period, now: number): boolean {
  const start = from === undefined ? Number.NEGATIVE_INFINITY : Date.parse(from);
  const end = until === undefined ? Number.POSITIVE_INFINITY : Date.parse(until);
  for (const time of [start, end]) {
    if (time > now && time < (tables.validUntil?.getTime() ?? Number.POSITIVE_INFINITY))
      tables.validUntil = new Date(time);
  }
  return start <= now && now < end;
}

function listMembers(tables: Tables, source: Group, memberRows: number[], now: number): void {
  const { listingsByRow, listingsByDepartment } = tables;
  const permanent: Listing = { group: compileGroup(tables, source) };
  source.members.forEach((member, index) => {
    const { from, until } = member;
    let listing = permanent;
    if (from !== undefined || until !== undefined) {
      if (!applyPeriod(tables, member, now)) return;
      listing = { group: permanent.group, period: { ...(from && { from }), ...(until && { until }) } };
    }
    if ("user" in member) {
      const row = memberRows[index];
      if (row !== undefined) listingsByRow.add(row, listing);
    } else {
      const listings = listingsByDepartment.get(member.department) ?? [];
      listingsByDepartment.set(member.department, listings);
      listings.push(listing);
    }
  });
}

/** The combined boxes that each department's users get: from the groups that list it or any department above it. */
function boxesByDepartment({ tree, listingsByDepartment, width }: Tables): Map<string | null, Int32Array> {
  const boxes = new Map<string | null, Int32Array>();
  for (const id of tree.topDown) {
    const inherited = boxes.get(tree.parentOf(id));
    const listings = listingsByDepartment.get(id);
    const own = listings ? (inherited?.slice() ?? new Int32Array(width)) : inherited;
    if (!own) continue;
    for (const { group } of listings ?? []) merge(own, 0, group.cells);
    boxes.set(id, own);
  }
  return boxes;
}

/**
 * Fills in each user's cells. Rows are completed one at a time, so that each stays in the processor's cache meanwhile.
 */
function fillRows(tables: Tables, { users }: Policy): void {
  const { cells, width, columns, firstAdminColumn, inactiveRows, departmentsByRow, listingsByRow } = tables;
  const adminBoxes = new Int32Array(width);
  for (let column = firstAdminColumn; column < columns.size; column++) setBits(adminBoxes, column, ALLOW_BITS.all);
  const byDepartment = boxesByDepartment(tables);
  const mergeListing = ({ group }: Listing, row: number): void => merge(cells, row * width, group.cells);

  users.forEach(({ type, active, departments }, row) => {
    for (const department of departments) {
      departmentsByRow.add(row, department);
      const boxes = active && byDepartment.get(department);
      if (boxes) merge(cells, row * width, boxes);
    }
    if (!active) {
      inactiveRows.add(row);
      return;
    }
    listingsByRow.each(row, mergeListing);
    if (type === "admin") merge(cells, row * width, adminBoxes);
  });
}
