import { type Access, compile, type Group, type Policy } from "../../../../engine/index.ts";

// `explain` reports groups and Denies for one user at a time. To get them for all users at once, these functions
// compile a copy of the policy with the same members and substitute boxes. That keeps the rules of membership in the
// engine alone.

function withBoxes(policy: Policy, permissions: readonly string[], boxes: (group: Group) => readonly string[]): Policy {
  const groups = policy.groups.map((group) => ({
    ...group,
    allow: Object.fromEntries(boxes(group).map((key) => [key, "all" as const])),
    deny: [],
  }));
  return { ...policy, permissions, adminOnly: [], groups };
}

/** `whoCan(group id)` gives the active users who are in that group. */
export function membersByGroup(policy: Policy): Access {
  const ids = policy.groups.map(({ id }) => id);
  return compile(withBoxes(policy, ids, ({ id }) => [id]));
}

/** `can(user, permission)` tells whether one of an active user's groups has Deny ticked. */
export function denialsOf(policy: Policy, now?: Date): Access {
  return compile(
    withBoxes(policy, policy.permissions, ({ deny }) => deny),
    { now },
  );
}
