import type { Group, Member, Policy } from "../../src/engine/index.ts";

const DEPARTMENTS = 200;
const GROUPS = 100;
const MENUS = 28;
const ACTIONS = 15;

export interface Question {
  user: string;
  permission: string;
  /** The two halves of the permission, for peers that take them apart. */
  menu: string;
  action: string;
}

/** Whole numbers below a limit, the same on every run. */
function seeded(seed: number): (limit: number) => number {
  let state = seed;
  return (limit) => {
    state = (Math.imul(state, 1_664_525) + 1_013_904_223) >>> 0;
    return Math.floor((state / 2 ** 32) * limit);
  };
}

const times = <Item>(length: number, make: (index: number) => Item): Item[] =>
  Array.from({ length }, (_, index) => make(index));

/**
 * Everyone is in one group that allows about a third of the permissions. Each of the others lists two
 * departments and one user in fifty, allows about forty permissions and denies about four.
 */
export function makePolicy(userCount: number): Policy {
  const below = seeded(1);
  const permissions = times(MENUS * ACTIONS, (at) => `menu${Math.floor(at / ACTIONS)}.action${at % ACTIONS}`);
  const somePermissions = (count: number): string[] => [
    ...new Set(times(count, () => permissions[below(permissions.length)] ?? "")),
  ];
  const department = (): string => `department${below(DEPARTMENTS)}`;
  const group = (id: string, members: Member[], allowed: number, denied: number): Group => ({
    id,
    name: id,
    members,
    allow: Object.fromEntries(
      somePermissions(allowed).map((key) => [key, (["all", "department", "own"] as const)[below(3)] ?? "all"]),
    ),
    deny: somePermissions(denied),
  });
  const others = times(GROUPS - 1, (at) => {
    const users = times(Math.ceil(userCount / 50), () => ({ user: `user${below(userCount)}` }));
    return group(`group${at}`, [...users, ...times(2, () => ({ department: department() }))], 40, 4);
  });
  const policy: Policy = {
    version: 1,
    permissions,
    adminOnly: [],
    departments: times(DEPARTMENTS, (at) => ({
      id: `department${at}`,
      parent: at === 0 ? null : `department${(at - 1) >> 2}`,
    })),
    users: times(userCount, (at) => ({
      id: `user${at}`,
      type: "standard",
      active: true,
      departments: [...new Set(times(below(10) === 0 ? 2 : 1, department))],
    })),
    groups: [
      group(
        "users",
        times(userCount, (at) => ({ user: `user${at}` })),
        170,
        0,
      ),
      ...others,
    ],
  };
  // As it would come from a file or a database.
  return JSON.parse(JSON.stringify(policy));
}

export function makeQuestions({ users, permissions }: Policy, count: number): Question[] {
  const below = seeded(2);
  const asked = permissions.map((permission) => {
    const [menu = "", action = ""] = permission.split(".");
    return { permission, menu, action };
  });
  return times(count, () => {
    const { permission = "", menu = "", action = "" } = asked[below(asked.length)] ?? {};
    return { user: users[below(users.length)]?.id ?? "", permission, menu, action };
  });
}

/** Each user's groups, worked out without the engine. The peers are handed this, and are not timed for it. */
export function groupsByUser({ users, departments, groups }: Policy): Map<string, Group[]> {
  const parents = new Map(departments.map(({ id, parent }) => [id, parent]));
  const upFrom = (id: string | null | undefined): string[] => (id ? [id, ...upFrom(parents.get(id))] : []);
  const listing = groups.map((group) => ({
    group,
    ids: new Set(group.members.map((member) => ("user" in member ? member.user : member.department))),
  }));
  return new Map(
    users.map((user) => {
      const own = [user.id, ...user.departments.flatMap(upFrom)];
      return [user.id, listing.filter(({ ids }) => own.some((id) => ids.has(id))).map(({ group }) => group)];
    }),
  );
}
