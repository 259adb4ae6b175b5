import type { User } from "../../../../model/api/identity/users.ts";
import { instantOf } from "../../../../model/time.ts";
import type { Workspace } from "../../../core/workspace.ts";
import { LINK_HOURS } from "../sign-in/password-links.ts";

const HOUR = 3_600_000;
const MAX_WAIT_HOURS = 90 * 24;

export function hoursUntilStart({ company }: Workspace, { startDate }: User): number {
  const start = startDate ? instantOf(`${startDate}T00:00`, company.timeZone).getTime() : 0;
  return Math.max(0, (start - Date.now()) / HOUR);
}

/**
 * How many hours a user's password link is valid. It cannot be used before their start date, so the wait until then (up
 * to 90 days) is added.
 */
export function linkHours(workspace: Workspace, user: User): number {
  const life = user.hasPassword ? LINK_HOURS.reset : LINK_HOURS.invitation;
  return Math.min(hoursUntilStart(workspace, user), MAX_WAIT_HOURS) + life;
}
