import type { Access, Group, Policy } from "../../../../engine/index.ts";
import type { Finding } from "../../../../model/api/access/findings.ts";
import type { Workspace } from "../../../core/workspace.ts";
import { type Ruling, rulingAt } from "../explain/decisions.ts";
import { type Stays, staysFromNow } from "../groups/memberships.ts";
import { denialsOf, membersByGroup } from "../groups/questions.ts";

const NAMED_USERS = 10;

/** A policy and its compiled decisions, computed once and shared by all the rules that look for findings. */
export interface Analysis extends Ruling {
  denials: Access;
  /** The active users who are in a group at present. */
  members(group: string): string[];
  /** Its present and future members. A fix that takes something away has to be right for them all. */
  stays(group: Group): Stays;
  /** Who has held the permission for the whole period without using it. */
  isIdle(user: string, permission: string): boolean;
}

/** `policy` is the workspace's own, or that with a draft of one group. */
export function analysePolicy(workspace: Workspace, policy: Policy, isIdle: Analysis["isIdle"]): Analysis {
  const inGroup = membersByGroup(policy);
  const known = new Map<string, string[]>();
  const members = (group: string): string[] => {
    const users = known.get(group) ?? inGroup.whoCan(group);
    known.set(group, users);
    return users;
  };
  const ruling = rulingAt(workspace.catalog, policy, new Date());
  return { ...ruling, denials: denialsOf(policy), members, stays: staysFromNow(workspace), isIdle };
}

export function finding(
  kind: Finding["kind"],
  { id, name }: Group,
  fix: Finding["fix"],
  permissions: string[],
  users: string[] = [],
): Finding {
  const shown = fix === "add-users" ? users : users.slice(0, NAMED_USERS);
  return { kind, group: { id, name }, fix, permissions, people: users.length, users: shown };
}
