import type { Group, Member, Period, Policy } from "../../../../engine/index.ts";
import { accessSpan, type Span } from "../../../core/access-dates.ts";
import type { Workspace } from "../../../core/workspace.ts";

// The engine says who is in a group at one instant. These functions say when, for whatever must also hold later on.

export function spanOf({ from, until }: Period): Span {
  return {
    from: from === undefined ? Number.NEGATIVE_INFINITY : Date.parse(from),
    until: until === undefined ? Number.POSITIVE_INFINITY : Date.parse(until),
  };
}

/** Gives a function for the users whom an entry of a group brings in, whatever its period and their dates. */
export function usersListedBy({ users, departments }: Policy): (member: Member) => string[] {
  const parents = new Map(departments.map(({ id, parent }) => [id, parent]));
  const within = new Map(departments.map(({ id }) => [id, new Set<string>()]));
  for (const user of users) {
    for (const own of user.departments) {
      for (let id: string | null = own; id !== null; id = parents.get(id) ?? null) within.get(id)?.add(user.id);
    }
  }
  return (member) => ("user" in member ? [member.user] : [...(within.get(member.department) ?? [])]);
}

/** By user, the spans from now on in which they both have access and are in the group. */
export type Stays = Map<string, Span[]>;

/** Gives a function for a group's present and future members. */
export function staysFromNow({ policy, users, company }: Workspace): (group: Group) => Stays {
  const now = Date.now();
  const listedBy = usersListedBy(policy);
  const known = new Map<Group, Stays>();
  const find = ({ members }: Group): Stays => {
    const stays: Stays = new Map();
    for (const member of members) {
      const listed = spanOf(member);
      for (const user of listedBy(member).flatMap((id) => users.get(id) ?? [])) {
        const access = accessSpan(user, company.timeZone);
        const stay = { from: Math.max(now, listed.from, access.from), until: Math.min(listed.until, access.until) };
        if (stay.from < stay.until) stays.set(user.id, [...(stays.get(user.id) ?? []), stay]);
      }
    }
    return stays;
  };
  return (group) => {
    const stays = known.get(group) ?? find(group);
    known.set(group, stays);
    return stays;
  };
}

/** Whether some spans together leave no gap in another. */
export function isCovered({ from, until }: Span, by: Span[]): boolean {
  let reached = from;
  for (const span of by.toSorted((a, b) => a.from - b.from)) {
    if (span.from <= reached) reached = Math.max(reached, span.until);
  }
  return reached >= until;
}
