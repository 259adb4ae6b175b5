import { type Department, type Policy, PolicyError } from "./policy.ts";
import { checkInstant, describe, eachEntry, type Place, readId, readObject } from "./shape.ts";

const POLICY_KEYS = ["version", "permissions", "adminOnly", "departments", "users", "groups"];
const DEPARTMENT_KEYS = ["id", "parent"];
const USER_KEYS = ["id", "type", "active", "departments"];
const GROUP_KEYS = ["id", "name", "members", "allow", "deny"];
const MEMBER_KEYS = ["user", "department", "from", "until"];
const HERE: Place = [];

/** Maps each id in a list to its index. */
type Ids = Map<string, number>;
type KnownIds = Record<"permissions" | "adminOnly" | "departments" | "users" | "groups", Ids>;

/** Throws a {@link PolicyError} naming the place of the first fault, unless `input` is a valid policy. */
export function validate(input: unknown): asserts input is Policy {
  checkPolicy(input);
}

/** Indexes that validation builds and compiling reuses, because looking users up is the slowest part of compiling. */
export interface UserRows {
  /** Each user's index in `policy.users`. */
  rows: Map<string, number>;
  /** For each member of each group, the index of the user or department that it names. */
  memberRows: number[][];
}

/** Validates like {@link validate}, and also returns the indexes that compiling needs. */
export function checkPolicy(input: unknown): UserRows {
  const policy = readObject(input, HERE, POLICY_KEYS);
  if (policy.version !== 1) throw new PolicyError(["version"], `expected 1, found ${describe(policy.version)}`);
  const known: KnownIds = {
    permissions: new Map(),
    adminOnly: new Map(),
    departments: new Map(),
    users: new Map(),
    groups: new Map(),
  };
  eachEntry(policy.permissions, "permissions", (key) => addOnce(known.permissions, key, HERE));
  eachEntry(policy.adminOnly, "adminOnly", (key) => {
    if (known.permissions.has(addOnce(known.adminOnly, key, HERE))) {
      throw new PolicyError(HERE, `duplicate id ${describe(key)}: it is also in permissions`);
    }
  });
  checkDepartments(policy.departments, known);
  eachEntry(policy.users, "users", (user) => checkUser(user, known));
  const memberRows: number[][] = [];
  eachEntry(policy.groups, "groups", (group) => memberRows.push(checkGroup(group, known)));
  return { rows: known.users, memberRows };
}

function addOnce(ids: Ids, value: unknown, place: Place): string {
  const id = readId(value, place);
  const count = ids.size;
  if (ids.set(id, count).size === count) throw new PolicyError(place, `duplicate id ${describe(id)}`);
  return id;
}

function checkKnown(ids: Ids, kind: string, value: unknown, place: Place): number {
  const row = ids.get(readId(value, place));
  if (row === undefined) throw new PolicyError(place, `unknown ${kind} ${describe(value)}`);
  return row;
}

function checkDepartments(list: unknown, known: KnownIds): void {
  eachEntry(list, "departments", (entry) => {
    addOnce(known.departments, readObject(entry, HERE, DEPARTMENT_KEYS).id, ["id"]);
  });
  const parents = new Map((list as Department[]).map(({ id, parent }) => [id, parent]));
  const rooted = new Set<string>();
  eachEntry(list, "departments", (entry) => {
    const { parent } = entry as Department;
    if (parent !== null) checkKnown(known.departments, "department", parent, ["parent"]);
  });
  eachEntry(list, "departments", (entry) => {
    const chain = new Set<string>();
    for (
      let id: string | null = (entry as Department).id;
      id !== null && !rooted.has(id);
      id = parents.get(id) ?? null
    ) {
      if (chain.has(id)) throw new PolicyError(["parent"], `department cycle: ${describe(id)} is below itself`);
      chain.add(id);
    }
    for (const id of chain) rooted.add(id);
  });
}

function checkUser(entry: unknown, known: KnownIds): void {
  const user = readObject(entry, HERE, USER_KEYS);
  addOnce(known.users, user.id, ["id"]);
  if (user.type !== "admin" && user.type !== "standard") {
    throw new PolicyError(["type"], `expected "admin" or "standard", found ${describe(user.type)}`);
  }
  if (typeof user.active !== "boolean") {
    throw new PolicyError(["active"], `expected true or false, found ${describe(user.active)}`);
  }
  eachEntry(user.departments, "departments", (id) => checkKnown(known.departments, "department", id, HERE));
}

function checkGroup(entry: unknown, known: KnownIds): number[] {
  const group = readObject(entry, HERE, GROUP_KEYS);
  addOnce(known.groups, group.id, ["id"]);
  readId(group.name, ["name"]);
  const memberRows: number[] = [];
  eachEntry(group.members, "members", (member) => memberRows.push(checkMember(member, known)));
  const allow = readObject(group.allow, ["allow"]);
  for (const permission of Object.keys(allow)) {
    const scope = allow[permission];
    if (!known.permissions.has(permission)) throw unlistedPermission(permission, ["allow", permission], known);
    if (scope !== "all" && scope !== "department" && scope !== "own") {
      throw new PolicyError(
        ["allow", permission],
        `unknown scope ${describe(scope)}; use "all", "department" or "own"`,
      );
    }
  }
  eachEntry(group.deny, "deny", (value) => {
    const permission = readId(value, HERE);
    if (!known.permissions.has(permission)) throw unlistedPermission(permission, HERE, known);
  });
  return memberRows;
}

function unlistedPermission(permission: string, place: Place, known: KnownIds): PolicyError {
  const fault = known.adminOnly.has(permission)
    ? `${describe(permission)} is adminOnly, so no group can allow or deny it`
    : `unknown permission ${describe(permission)}`;
  return new PolicyError(place, fault);
}

function checkMember(entry: unknown, known: KnownIds): number {
  const member = readObject(entry, HERE, MEMBER_KEYS);
  if ("user" in member === "department" in member) {
    throw new PolicyError(HERE, "a member has either a user or a department");
  }
  if (member.from !== undefined) checkInstant(member.from, ["from"]);
  if (member.until !== undefined) checkInstant(member.until, ["until"]);
  return "user" in member
    ? checkKnown(known.users, "user", member.user, ["user"])
    : checkKnown(known.departments, "department", member.department, ["department"]);
}
