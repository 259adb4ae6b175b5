import { ALLOW_BITS, DENY_BIT } from "./cell.ts";
import type { Group, Member, Policy, User } from "./policy.ts";
import { DepartmentTree } from "./tree.ts";

export interface CompiledGroup {
  id: string;
  /** This group's own boxes, one cell per column. */
  cells: Uint8Array;
  /** The memberships that hold at the time of compiling. */
  members: Member[];
}

/** A policy at one instant. It shares nothing with its source, which may be changed afterwards. */
export interface Tables {
  /** A user's cells are the `width` bytes from `row * width`. */
  cells: Uint8Array;
  width: number;
  rows: Map<string, number>;
  columns: Map<string, number>;
  /** Columns from this one on are for administrators only. */
  firstAdminColumn: number;
  users: User[];
  groups: CompiledGroup[];
  tree: DepartmentTree;
  validUntil: Date | null;
}

export function buildTables(policy: Policy, now: number): Tables {
  const keys = [...policy.permissions, ...policy.adminOnly];
  const columns = new Map(keys.map((key, column) => [key, column]));
  // Whole 32-bit words, so that groups merge four cells at a time.
  const width = Math.ceil(keys.length / 4) * 4;
  const users = policy.users.map(({ id, type, active, departments }) => ({
    id,
    type,
    active,
    departments: [...departments],
  }));
  const rows = new Map<string, number>();
  for (const user of users) rows.set(user.id, rows.size);
  const tables: Tables = {
    cells: new Uint8Array(users.length * width),
    width,
    rows,
    columns,
    firstAdminColumn: policy.permissions.length,
    users,
    groups: policy.groups
      .map((group) => compileGroup(group, columns, width, now))
      .sort((a, b) => (a.id < b.id ? -1 : 1)),
    tree: new DepartmentTree(policy.departments),
    validUntil: nextBoundary(policy.groups, now),
  };
  fillCells(tables);
  return tables;
}

function compileGroup(group: Group, columns: Map<string, number>, width: number, now: number): CompiledGroup {
  const cells = new Uint8Array(width);
  const tick = (permission: string, bits: number): void => {
    const column = columns.get(permission);
    if (column !== undefined) cells[column] = (cells[column] ?? 0) | bits;
  };
  for (const [permission, scope] of Object.entries(group.allow)) tick(permission, ALLOW_BITS[scope]);
  for (const permission of group.deny) tick(permission, DENY_BIT);
  const members = group.members.filter((member) => holdsAt(member, now)).map((member) => ({ ...member }));
  return { id: group.id, cells, members };
}

function holdsAt({ from, until }: Member, now: number): boolean {
  return (from === undefined || Date.parse(from) <= now) && (until === undefined || now < Date.parse(until));
}

function nextBoundary(groups: readonly Group[], now: number): Date | null {
  let next = Number.POSITIVE_INFINITY;
  const consider = (instant: string | undefined): void => {
    const time = instant === undefined ? now : Date.parse(instant);
    if (time > now && time < next) next = time;
  };
  for (const { members } of groups) {
    for (const { from, until } of members) {
      consider(from);
      consider(until);
    }
  }
  return Number.isFinite(next) ? new Date(next) : null;
}

function fillCells({ cells, width, rows, users, groups, tree, columns, firstAdminColumn }: Tables): void {
  const words = new Int32Array(cells.buffer);
  const wordsPerRow = width / 4;
  const byDepartment = new Map<string, Int32Array>();

  for (const group of groups) {
    const boxes = new Int32Array(group.cells.buffer);
    for (const member of group.members) {
      if ("user" in member) {
        const row = rows.get(member.user);
        if (row !== undefined) merge(words, row * wordsPerRow, boxes);
        continue;
      }
      for (const department of tree.from(member.department)) {
        const merged = byDepartment.get(department) ?? new Int32Array(wordsPerRow);
        merge(merged, 0, boxes);
        byDepartment.set(department, merged);
      }
    }
  }

  users.forEach((user, row) => {
    for (const department of user.departments) {
      const boxes = byDepartment.get(department);
      if (boxes) merge(words, row * wordsPerRow, boxes);
    }
    const start = row * width;
    if (user.type === "admin") cells.fill(ALLOW_BITS.all, start + firstAdminColumn, start + columns.size);
    if (!user.active) cells.fill(0, start, start + width);
  });
}

function merge(target: Int32Array, offset: number, boxes: Int32Array): void {
  for (let word = 0; word < boxes.length; word++) {
    target[offset + word] = (target[offset + word] ?? 0) | (boxes[word] ?? 0);
  }
}
