import { type Access, type Change, diff, type Scope } from "../../../../engine/index.ts";
import type { DepartmentShift, FullImpact, Impact, Shift } from "../../../../model/api/access/previews.ts";
import { effectiveScope } from "../../../../model/permissions.ts";
import { BREADTH } from "../../../../model/scopes.ts";
import { needsOfPermission, type Ruling } from "../explain/decisions.ts";
import { denialsOf } from "../groups/questions.ts";

interface Limit {
  scope: Scope;
  /** The permission that sets it. */
  permission: string;
}

/** Who gains and loses what, by single rows and in effect. Both rulings must be for the instant `now`. */
export function impactOf(before: Ruling, after: Ruling, now: Date): FullImpact {
  const denials = denialsOf(before.policy, now);
  const rows = diff(before.policy, after.policy, { now });
  const both = [before.policy, after.policy];
  const permissions = [...new Set(both.flatMap((policy) => [...policy.permissions, ...policy.adminOnly]))].sort();
  const users = [...new Set(both.flatMap((policy) => policy.users.map(({ id }) => id)))].sort();
  const [limitsBefore, limitsAfter] = [limitsUnder(before, permissions), limitsUnder(after, permissions)];

  const inEffect = summary();
  const keepingDepartmentScope: string[] = [];
  for (const user of users) {
    const [old, next] = [limitsBefore(user), limitsAfter(user)];
    for (const [place, permission] of permissions.entries()) {
      const [was, is] = [old[place], next[place]];
      if (!was || !is || was.scope === is.scope) continue;
      inEffect.add({ user, permission, before: was.scope, after: is.scope }, denials.can(user, was.permission));
    }
    const isKept = ({ scope }: Limit, place: number): boolean => scope === "department" && next[place]?.scope === scope;
    if (old.some(isKept)) keepingDepartmentScope.push(user);
  }

  const byRow = summary();
  for (const change of rows) byRow.add(change, denials.can(change.user, change.permission));
  const departments = departmentShifts(before, after, keepingDepartmentScope);
  return { ...byRow.finish(), inEffect: { ...inEffect.finish(), departments } };
}

/** Gives a function for how far each action reaches for a user. Users who have the same rows share one answer. */
function limitsUnder({ catalog, access }: Ruling, permissions: string[]): (user: string) => Limit[] {
  const needs = permissions.map((permission) => needsOfPermission(catalog, permission));
  const known = new Map<string, Limit[]>();
  return (user) => {
    const scopeOf = (permission: string): Scope => access.scope(user, permission);
    const rows = permissions.map((permission) => BREADTH[scopeOf(permission)]).join("");
    const limits = known.get(rows) ?? needs.map((each) => effectiveScope(each, scopeOf));
    known.set(rows, limits);
    return limits;
  };
}

/** A department that exists on one side only has no records, so it is no gain or loss. */
function departmentShifts(before: Ruling, after: Ruling, users: string[]): DepartmentShift[] {
  const existed = new Set(before.policy.departments.map(({ id }) => id));
  const lasting = new Set(after.policy.departments.map(({ id }) => id).filter((id) => existed.has(id)));
  const onlyIn = (one: Access, other: Access, user: string): string[] => {
    const others = new Set(other.departmentsOf(user));
    return one.departmentsOf(user).filter((id) => lasting.has(id) && !others.has(id));
  };
  const shifts = new Map<string, DepartmentShift>();
  for (const user of users) {
    const [gained, lost] = [onlyIn(after.access, before.access, user), onlyIn(before.access, after.access, user)];
    if (gained.length + lost.length === 0) continue;
    const key = `${gained} ${lost}`;
    const shift = shifts.get(key) ?? { users: [], gained, lost };
    shift.users.push(user);
    shifts.set(key, shift);
  }
  return [...shifts.values()];
}

/**
 * Sums up changes by putting users with identical ones into cohorts. A change to one large group may alter a million
 * decisions, but seldom makes more than a few cohorts.
 */
function summary(): { add(change: Change, wasDenied: boolean): void; finish(): Impact } {
  const shifts: Shift[] = [];
  const placesByPermission = new Map<string, number[]>();
  const placesByUser = new Map<string, number[]>();

  function add({ user, permission, before, after }: Change, wasDenied: boolean): void {
    const liftsDeny = before === "none" && wasDenied;
    const variant = BREADTH[before] * 8 + BREADTH[after] * 2 + Number(liftsDeny);
    const variants = listAt(placesByPermission, permission);
    variants[variant] ??=
      shifts.push({ permission, before, after, isGain: BREADTH[after] > BREADTH[before], liftsDeny, people: 0 }) - 1;
    listAt(placesByUser, user).push(variants[variant]);
  }

  function finish(): Impact {
    const alike = new Map<string, string[]>();
    for (const [user, places] of placesByUser) listAt(alike, places.join()).push(user);
    const cohorts = [...alike.values()]
      .map((users) => ({ users, shifts: placesByUser.get(users[0] ?? "") ?? [] }))
      .sort((a, b) => b.users.length - a.users.length);

    const impact = { gaining: 0, losing: 0, shifts, cohorts };
    for (const { users, shifts: places } of cohorts) {
      const own = places.flatMap((place) => shifts[place] ?? []);
      for (const shift of own) shift.people += users.length;
      if (own.some(({ isGain }) => isGain)) impact.gaining += users.length;
      if (own.some(({ isGain }) => !isGain)) impact.losing += users.length;
    }
    return impact;
  }

  return { add, finish };
}

function listAt<Item>(lists: Map<string, Item[]>, key: string): Item[] {
  let list = lists.get(key);
  if (!list) {
    list = [];
    lists.set(key, list);
  }
  return list;
}
