import type { Member, Period, User } from "./policy.ts";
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

export type MembershipFinder = (user: User) => { group: CompiledGroup; via: Via[] }[];

/** Indexes the members once, so that explaining every user costs no more than reading the policy. */
export function membershipFinder({ groups, tree }: Tables): MembershipFinder {
  const indexed = groups.map((group) => {
    const byUser = new Map<string, Member[]>();
    const departments: (Member & { department: string })[] = [];
    for (const member of group.members) {
      if ("user" in member) byUser.set(member.user, [...(byUser.get(member.user) ?? []), member]);
      else departments.push(member);
    }
    return { group, byUser, departments };
  });

  return (user) =>
    indexed.flatMap(({ group, byUser, departments }) => {
      const via: Via[] = (byUser.get(user.id) ?? []).map((member) => ({ kind: "user", ...periodOf(member) }));
      for (const member of departments) {
        for (const own of user.departments) {
          if (!tree.contains(member.department, own)) continue;
          const path = tree.pathUp(own, member.department);
          via.push({ kind: "department", department: member.department, path, ...periodOf(member) });
        }
      }
      return via.length === 0 ? [] : [{ group, via: inFixedOrder(via) }];
    });
}

function periodOf({ from, until }: Period): Period {
  return { ...(from !== undefined && { from }), ...(until !== undefined && { until }) };
}

/** Direct membership first, and no trace of the order that the policy was written in. */
function inFixedOrder(via: Via[]): Via[] {
  if (via.length === 1) return via;
  const unique = new Map(via.map((way) => [`${way.kind === "user" ? 0 : 1}${JSON.stringify(way)}`, way]));
  return [...unique].sort(([a], [b]) => (a < b ? -1 : 1)).map(([, way]) => way);
}
