import type { Member } from "./api/access/groups.ts";

/** The id of the user or the department. */
export function memberId(member: Member): string {
  return "user" in member ? member.user : member.department;
}

/** The same for two entries that say the same. Someone may be in a group for several periods. */
export function memberKey(member: Member): string {
  return `${memberId(member)} ${member.from ?? ""} ${member.until ?? ""}`;
}

export function hasEnded({ until }: Member, now = Date.now()): boolean {
  return until !== undefined && Date.parse(until) <= now;
}
