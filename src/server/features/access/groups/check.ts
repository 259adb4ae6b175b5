import { randomUUID } from "node:crypto";
import type { Group, NewGroup } from "../../../../model/api/access/groups.ts";
import { type Fault, fault } from "../../../../model/faults.ts";
import { memberKey } from "../../../../model/members.ts";
import { badField, badInput } from "../../../core/problem.ts";
import type { Workspace } from "../../../core/workspace.ts";

/** The maximum size of a request that saves groups. It allows for every user of a large company, each with a period. */
export const GROUPS_BODY_LIMIT = 8 * 1024 * 1024;

export function withDefaults(given: NewGroup): Group {
  return { id: randomUUID(), description: "", members: [], allow: {}, deny: [], ...given, version: 1 };
}

function faultsOf({ users, departments, policy }: Workspace, { members, allow, deny }: Group, at: string): Fault[] {
  const permissions = new Set(policy.permissions);
  const unknown = (part: string, keys: string[]): Fault[] =>
    keys.filter((key) => !permissions.has(key)).map((key) => fault(`${at}${part}.${key}`, "unknown-permission"));
  return [
    ...members.flatMap((member, index) => {
      const place = `${at}members[${index}]`;
      if ("user" in member && !users.has(member.user)) return [fault(`${place}.user`, "unknown-user")];
      if ("department" in member && !departments.has(member.department))
        return [fault(`${place}.department`, "unknown-department")];
      const { from, until } = member;
      return from && until && Date.parse(until) <= Date.parse(from)
        ? [fault(`${place}.until`, "ends-before-start")]
        : [];
    }),
    ...unknown("allow", Object.keys(allow)),
    ...unknown("deny", deny),
  ];
}

/** The group without repeats, or a 400 that names each fault. `at` is the group's place in a list. */
export function checkGroup(workspace: Workspace, group: Group, at = ""): Group {
  const faults = faultsOf(workspace, group, at);
  if (faults.length > 0) throw badInput(faults);
  const members = [...new Map(group.members.map((member) => [memberKey(member), member])).values()];
  return { ...group, members, deny: [...new Set(group.deny)] };
}

/** Validates a complete list of groups, and fills in the parts that each one leaves out. */
export function checkAllGroups(workspace: Workspace, given: NewGroup[]): Group[] {
  // A policy file carries no descriptions, and uploading one must not wipe them.
  const descriptions = new Map(workspace.groups.map(({ id, description }) => [id, description]));
  const seen = new Set<string>();
  return given.map((each, index) => {
    const group = withDefaults({ description: descriptions.get(each.id ?? "") ?? "", ...each });
    if (seen.has(group.id)) throw badField(`groups[${index}].id`, "taken");
    seen.add(group.id);
    return checkGroup(workspace, group, `groups[${index}].`);
  });
}
