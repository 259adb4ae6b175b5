import type { Department } from "../../../../model/api/identity/departments.ts";
import type { NewUser } from "../../../../model/api/identity/users.ts";
import type { RowFault, UserImportResult } from "../../../../model/api/transfer/imports.ts";
import type { Value } from "../../../../model/field-types/index.ts";
import { foldAddress } from "../../../../model/folding.ts";
import { USERS_GROUP } from "../../../../model/permissions.ts";
import type { Context } from "../../../core/context.ts";
import { Problem } from "../../../core/problem.ts";
import { loadWorkspace } from "../../../core/workspace.ts";
import type { Row } from "../../../lib/spreadsheets/sheet.ts";
import { changeGroup, findGroup } from "../../access/index.ts";
import { addDepartment, addUser } from "../../identity/index.ts";
import { type CellFault, cellReader, type Reading, singleMatch } from "./cell-values.ts";
import type { Layout } from "./layout.ts";
import { departmentFinder, finder, splitList } from "./names.ts";
import { faultsOf, rowFault, shapeFaults } from "./row-faults.ts";

const MAX_NAME_LENGTH = 200;
const MAX_DEPARTMENT_DEPTH = 20;
const MAX_FAULTS_NAMED = 50;
const BETWEEN_DEPARTMENTS = /([,;|\n、，；])/;
const BETWEEN_LEVELS = /[>＞›→/／\\]/;

/** Thrown when any row is invalid, to roll the whole import back. It carries the result, with each row's faults. */
export class InvalidRows extends Error {
  readonly result: UserImportResult;

  constructor(result: UserImportResult) {
    super("Some rows are at fault.");
    this.result = result;
  }

  toProblem(): Problem {
    const { errors } = this.result;
    const named = errors.slice(0, MAX_FAULTS_NAMED).map(({ row, message }) => `Row ${row}: ${message}`);
    return new Problem(400, "bad-rows", `Nobody was added. ${named.join(" ")}`, { rows: errors });
  }
}

/** Finds departments by name or path. With `mayAdd`, it creates those in a path that do not exist yet. */
function departmentTree(context: Context, mayAdd: boolean) {
  const departments = new Map<string, Department>(context.workspace.departments);
  const withNew: Context = { ...context, workspace: { ...context.workspace, departments } };
  const added: string[] = [];
  let find = departmentFinder({ departments });

  async function resolve(path: string[]): Promise<Reading> {
    const reading = singleMatch(find(path.join(" > ")), { fault: "unknown-department" });
    const name = path.at(-1) ?? "";
    const isMissing = "fault" in reading && reading.fault === "unknown-department";
    if (!mayAdd || !isMissing || name === "" || name.length > MAX_NAME_LENGTH || path.length > MAX_DEPARTMENT_DEPTH)
      return reading;
    const parent = path.length > 1 ? await resolve(path.slice(0, -1)) : { value: null };
    if ("fault" in parent) return parent;
    const department = await addDepartment(withNew, { name, parent: parent.value as string | null });
    departments.set(department.id, department);
    find = departmentFinder({ departments });
    added.push(path.join(" > "));
    return { value: department.id };
  }

  async function read(list: string): Promise<Reading[]> {
    const readings: Reading[] = [];
    for (const item of splitList(list, find, BETWEEN_DEPARTMENTS)) {
      const names = item.split(BETWEEN_LEVELS).flatMap((name) => name.trim() || []);
      // Sales/Finance is a list only if both stand at the top of the tree, since neither can then be below the other.
      const isAtTop = (name: string): boolean => find(name).some((id) => departments.get(id)?.parent === null);
      const isList = !/[>＞›]/.test(item) && find(item).length === 0 && names.every(isAtTop);
      for (const path of isList || names.length === 0 ? names.map((name) => [name]) : [names])
        readings.push(await resolve(path));
    }
    return readings;
  }
  return { read, added, withNew };
}

/** Runs inside `changeSettings`. A row whose address a user already has is left as it is, so a file can be sent again. */
export async function addUsers(context: Context, layout: Layout, addDepartments: boolean): Promise<UserImportResult> {
  const { workspace } = context;
  const tree = departmentTree(context, addDepartments);
  const findGroups = finder(workspace.groups.map(({ id, name }) => ({ id, names: [name] })));
  const readers = new Map(
    layout.columns.map((column) => [column.target.key, { ...column, read: cellReader(context, column) }]),
  );
  const existing = new Set([...workspace.users.values()].map(({ email }) => foldAddress(email ?? "")));
  const rowByEmail = new Map<string, number>();
  const newMembers = new Map<string, { user: string }[]>();
  const result = { created: 0, unchanged: 0, administrators: 0, departments: tree.added, errors: [] as RowFault[] };

  async function addRow(row: Row): Promise<RowFault[]> {
    const faults = shapeFaults(layout, row);
    const addFault = (key: string, { fault, params }: CellFault): undefined => {
      const header = layout.targets.find((target) => target.key === key)?.label[context.actor.language] ?? key;
      faults.push(rowFault(row, readers.get(key) ?? { header }, fault, params));
    };
    const idsIn = (key: string, readings: Reading[]): string[] =>
      readings.flatMap((reading) => ("fault" in reading ? (addFault(key, reading) ?? []) : String(reading.value)));
    const values: Record<string, Value | undefined> = {};
    for (const { key, required } of layout.targets) {
      const column = readers.get(key);
      const reading = column ? column.read(column.cellIn(row), row) : { value: null };
      if ("fault" in reading) addFault(key, reading);
      else if (reading.value !== null) values[key] = reading.value;
      else if (required) addFault(key, { fault: "required" });
    }
    const { departments: departmentList = "", groups: groupList = "", ...user } = values;
    if (String(user.name).length > MAX_NAME_LENGTH)
      addFault("name", { fault: "too-long", params: { limit: MAX_NAME_LENGTH } });
    const email = foldAddress(String(user.email ?? ""));
    const first = rowByEmail.get(email);
    if (first) addFault("email", { fault: "repeated-key", params: { first } });
    else if (email) rowByEmail.set(email, row.number);
    if (faults.length === 0 && existing.has(email)) {
      result.unchanged++;
      return [];
    }

    const departments = idsIn("departments", await tree.read(String(departmentList)));
    const named = splitList(String(groupList), findGroups);
    const groups = idsIn(
      "groups",
      named.map((name) => singleMatch(findGroups(name), { fault: "unknown-group" })),
    );
    if (faults.length > 0) return faults;
    const id = await addUser(tree.withNew, { ...(user as unknown as NewUser), departments });
    for (const group of groups) newMembers.set(group, [...(newMembers.get(group) ?? []), { user: id }]);
    result.created++;
    if (user.type === "admin") result.administrators++;
    return [];
  }

  for (const row of layout.table.rows) {
    const faults = await addRow(row).catch((error: unknown) => {
      // Any other failure has ended the transaction.
      if (error instanceof Problem && error.code === "bad-input") return faultsOf(context, layout, row, error);
      throw error;
    });
    result.errors.push(...faults);
  }
  const found = { ...result, unmatchedColumns: layout.unmatched };
  if (result.errors.length > 0) throw new InvalidRows(found);

  newMembers.delete(USERS_GROUP);
  const now = { ...context, workspace: await loadWorkspace(context.db) };
  for (const [id, members] of newMembers) {
    await changeGroup(now, id, { members: [...findGroup(now.workspace, id).members, ...members] });
  }
  return found;
}
