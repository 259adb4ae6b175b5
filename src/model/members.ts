import type { Member } from "./api/access/groups.ts";

/** The id of the user or the department. */
export function memberId(member: Member): string {
  return "user" in member ? member.user : member.department;
}

/**
 * A key that is equal for identical entries. It includes the period, because a member can be listed for several
 * periods.
 */
export function memberKey(member: Member): string {
  return `${memberId(member)} ${member.from ?? ""} ${member.until ?? ""}`;
}

export function hasEnded({ until }: Member, now = Date.now()): boolean {
  return until !== undefined && Date.parse(until) <= now;
}
