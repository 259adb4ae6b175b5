import { sql } from "kysely";
import { audit } from "../../core/audit.ts";
import { type Actor, actorFor, inTransaction, type PublicContext } from "../../core/context.ts";
import { Problem } from "../../core/problem.ts";
import { readSetting, SIGN_IN_POLICY } from "../../core/settings.ts";
import { clearAttempts, countAttempt, forgiveAttempt, type Throttle } from "../../core/throttle.ts";
import { hashToken, newToken } from "../../core/tokens.ts";
import type { Workspace } from "../../core/workspace.ts";
import type { Database } from "../../db/database.ts";
import type { Input } from "../../http/route.ts";
import { setSessionCookie } from "../../http/session-cookie.ts";
import { verifyPassword } from "./passwords.ts";

/** Generous, since a whole office may share one address. */
const FAILURES_PER_ADDRESS = 100;

/** Kept by the address as typed, so that an unknown one is throttled exactly like a known one. */
export function accountThrottle(workspace: Workspace, email: string): Throttle {
  const { lockAfterFailures, lockMinutes } = readSetting(workspace, SIGN_IN_POLICY);
  return { key: `sign-in:${hashToken(email.toLowerCase())}`, limit: lockAfterFailures, seconds: lockMinutes * 60 };
}

export function findByEmail(db: Database, email: string) {
  return db
    .selectFrom("users")
    .select(["id", "passwordHash"])
    .where(sql<boolean>`lower(email) = lower(${email})`)
    .executeTakeFirst();
}

/** The user with this address and password. Every failure gives the same answer, whatever its cause. */
export async function checkCredentials(context: PublicContext, email: string, password: string): Promise<Actor> {
  const { db, workspace, address } = context;
  const user = await findByEmail(db, email);
  // A known address is counted under its stored spelling, however the database folds case.
  const account = accountThrottle(workspace, workspace.users.get(user?.id ?? "")?.email ?? email);
  const source = { key: `sign-in-from:${address}`, limit: FAILURES_PER_ADDRESS, seconds: account.seconds };
  try {
    await countAttempt(db, source);
    await countAttempt(db, account);
    const actor = (await verifyPassword(user?.passwordHash, password)) && user && actorFor(workspace, user.id);
    if (!actor) throw new Problem(401, "wrong-credentials", "The email address or the password is wrong.");
    await forgiveAttempt(db, source.key);
    await clearAttempts(db, account.key);
    return actor;
  } catch (error) {
    if (error instanceof Problem) {
      await audit(
        { db, address, actor: user },
        { action: "session.sign-in", outcome: "denied", detail: { reason: error.code } },
      );
    }
    throw error;
  }
}

export async function startSession(
  context: PublicContext,
  userId: string,
  http: Input<unknown, unknown, unknown>["http"],
): Promise<void> {
  const token = newToken();
  const userAgent = http.request.headers["user-agent"]?.slice(0, 300) ?? null;
  await inTransaction(context, async ({ db, address }) => {
    await db
      .insertInto("sessions")
      .values({ tokenHash: hashToken(token), userId, address, userAgent })
      .execute();
    await db.updateTable("users").set({ lastSignInAt: new Date() }).where("id", "=", userId).execute();
    await audit({ db, address, actor: { id: userId } }, { action: "session.sign-in" });
  });
  setSessionCookie(http.reply, context.services.config, token);
}

export async function endSessions(db: Database, userId: string, except?: string): Promise<void> {
  const theirs = db.deleteFrom("sessions").where("userId", "=", userId);
  await (except ? theirs.where("id", "!=", except) : theirs).execute();
}
