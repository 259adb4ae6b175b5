import { diff, type Policy } from "../../../../engine/index.ts";
import type { Impact, Shift } from "../../../../model/api/access/previews.ts";
import { BREADTH } from "../../../../model/scopes.ts";
import { denialsOf } from "../groups/questions.ts";

/**
 * Summarises `diff` by putting users with identical changes into cohorts. A change to one large group may alter a
 * million decisions, but seldom makes more than a few cohorts.
 */
export function impactOf(before: Policy, after: Policy, now: Date): Impact {
  const denials = denialsOf(before, now);
  const shifts: Shift[] = [];
  const placesByPermission = new Map<string, number[]>();
  const placesByUser = new Map<string, number[]>();

  for (const { user, permission, before: was, after: is } of diff(before, after, { now })) {
    const liftsDeny = was === "none" && denials.can(user, permission);
    const variant = BREADTH[was] * 8 + BREADTH[is] * 2 + Number(liftsDeny);
    const variants = listAt(placesByPermission, permission);
    variants[variant] ??=
      shifts.push({ permission, before: was, after: is, isGain: BREADTH[is] > BREADTH[was], liftsDeny, people: 0 }) - 1;
    listAt(placesByUser, user).push(variants[variant]);
  }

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

function listAt<Item>(lists: Map<string, Item[]>, key: string): Item[] {
  let list = lists.get(key);
  if (!list) {
    list = [];
    lists.set(key, list);
  }
  return list;
}
