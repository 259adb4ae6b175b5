import { foldAddress } from "../../../../model/folding.ts";
import { readSetting, SIGN_IN_POLICY } from "../../../core/settings.ts";
import { clearAttempts, type Throttle } from "../../../core/throttle.ts";
import { hashToken } from "../../../core/tokens.ts";
import type { Workspace } from "../../../core/workspace.ts";
import type { Database } from "../../../db/database.ts";

function underPolicy(workspace: Workspace, key: string): Throttle {
  const { lockAfterFailures, lockMinutes } = readSetting(workspace, SIGN_IN_POLICY);
  return { key, limit: lockAfterFailures, seconds: lockMinutes * 60 };
}

/**
 * Counts attempts by email address, so that an unknown address is throttled exactly like a known one. Attempts from
 * outside the IP list are counted separately, so that a stranger cannot lock out a user who is in the office.
 */
export function accountThrottle(workspace: Workspace, email: string, isOutside = false): Throttle {
  return underPolicy(workspace, `sign-in${isOutside ? "-outside" : ""}:${hashToken(foldAddress(email))}`);
}

/**
 * Counts wrong two-step codes. It is separate from the password's count, so that resetting the password gives no extra
 * guesses.
 */
export function codeThrottle(workspace: Workspace, userId: string): Throttle {
  return underPolicy(workspace, `two-step:${userId}`);
}

export function throttlesOf(workspace: Workspace, { id, email }: { id: string; email: string }): Throttle[] {
  return [accountThrottle(workspace, email), accountThrottle(workspace, email, true), codeThrottle(workspace, id)];
}

export async function unlock(db: Database, workspace: Workspace, user: { id: string; email: string }): Promise<void> {
  for (const { key } of throttlesOf(workspace, user)) await clearAttempts(db, key);
}
