import type { PasswordLink, User } from "../../../../model/api/identity/users.ts";
import { instantOf } from "../../../../model/time.ts";
import type { PublicContext } from "../../../core/context.ts";
import { Problem } from "../../../core/problem.ts";
import { clearAttempts } from "../../../core/throttle.ts";
import { hashToken, newToken } from "../../../core/tokens.ts";
import type { Workspace } from "../../../core/workspace.ts";
import type { Database } from "../../../db/database.ts";
import { lockByName } from "../../../db/locks.ts";
import { accountThrottle } from "./locks.ts";
import { endSessions } from "./sign-in.ts";

const HOUR = 3_600_000;
const MAX_WAIT_HOURS = 90 * 24;
export const LINK_HOURS = { invitation: 7 * 24, reset: 24 };

export function linkExpired(): Problem {
  return new Problem(400, "link-expired", "This link has been used or has expired. Ask for a new one.");
}

/**
 * A one-time link to choose a password, which replaces any earlier one. The token is in the fragment,
 * which browsers send to no server and no log.
 */
export async function issuePasswordLink(
  db: Database,
  userId: string,
  origin: string,
  hours: number,
): Promise<PasswordLink> {
  const token = newToken();
  const expiresAt = new Date(Date.now() + hours * HOUR);
  const replace = async (open: Database): Promise<void> => {
    await lockByName(open, `password link of ${userId}`);
    await dropPasswordLinks(open, userId);
    await open
      .insertInto("passwordLinks")
      .values({ tokenHash: hashToken(token), userId, expiresAt })
      .execute();
  };
  await (db.isTransaction ? replace(db) : db.transaction().execute(replace));
  return { url: `${origin}/set-password#${token}`, expiresAt: expiresAt.toISOString() };
}

export async function dropPasswordLinks(db: Database, userId: string): Promise<void> {
  await db.deleteFrom("passwordLinks").where("userId", "=", userId).execute();
}

/** Deletes a valid link and returns its user's id, or null for the set-up link. Throws if it is used or expired. */
export async function redeemLink(db: Database, token: string): Promise<string | null> {
  const link = await db
    .deleteFrom("passwordLinks")
    .where("tokenHash", "=", hashToken(token))
    .where("expiresAt", ">", new Date())
    .returning("userId")
    .executeTakeFirst();
  if (!link) throw linkExpired();
  return link.userId;
}

/**
 * Stores a new password, ends the user's sessions except `keptSession`, cancels their links and lifts a lock from wrong
 * passwords.
 */
export async function storePassword(
  { db, workspace }: PublicContext,
  userId: string,
  passwordHash: string,
  keptSession?: string,
): Promise<void> {
  await db.updateTable("users").set({ passwordHash }).where("id", "=", userId).execute();
  await endSessions(db, userId, keptSession);
  await dropPasswordLinks(db, userId);
  await clearAttempts(db, accountThrottle(workspace, workspace.users.get(userId)?.email ?? "").key);
}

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
