import { sql } from "kysely";
import { foldAddress } from "../../../../model/folding.ts";
import { audit, auditDenial } from "../../../core/audit.ts";
import { type Actor, actorFor, inTransaction, type PublicContext } from "../../../core/context.ts";
import { networkOf } from "../../../core/ip-ranges.ts";
import { Problem } from "../../../core/problem.ts";
import { readSetting, SIGN_IN_POLICY } from "../../../core/settings.ts";
import { clearAttempts, countAttempt, forgiveAttempt } from "../../../core/throttle.ts";
import { hashToken, newToken } from "../../../core/tokens.ts";
import type { Workspace } from "../../../core/workspace.ts";
import type { Database } from "../../../db/database.ts";
import { IP_RESTRICTION, isOutside } from "../../../http/ip-restriction.ts";
import type { Http } from "../../../http/route.ts";
import { SESSION_COOKIE, SESSION_DAYS, setSessionCookie } from "../../../http/session-cookie.ts";
import { lowerAscii } from "../../../lib/text/sort-keys.ts";
import { accountThrottle } from "./locks.ts";
import { verifyPassword } from "./passwords.ts";
import { type CodeKind, findTwoStep, spendCode } from "./two-step.ts";

/** Generous, since a whole office may share one address. */
const FAILURES_PER_ADDRESS = 100;
const ACTION = "session.sign-in";

interface Credentials {
  email: string;
  password: string;
  code?: string;
}

export interface Verified {
  actor: Actor;
  /** The kind of two-step code that the user gave, if any. */
  second?: CodeKind;
}

/** Earlier versions let two addresses differ only in the case of an accented letter, so an exact match goes first. */
export async function findByEmail({ db, workspace }: PublicContext, email: string) {
  const wanted = foldAddress(email);
  const users = [...workspace.users.values()].filter(
    (user) => user.email !== null && foldAddress(user.email) === wanted,
  );
  const id = (users.find((user) => lowerAscii(user.email ?? "") === lowerAscii(email)) ?? users[0])?.id;
  // The query is made for an unknown address too, so that the time taken does not tell.
  return db
    .selectFrom("users")
    .select(["id", "passwordHash"])
    .where("id", "=", id ?? null)
    .executeTakeFirst();
}

function wrongCredentials(reason = "wrong-credentials"): Problem {
  const problem = new Problem(401, "wrong-credentials", "The email address or the password is wrong.");
  return problem.audited({ action: ACTION, reason });
}

async function secondStep(context: PublicContext, actor: Actor, code?: string): Promise<CodeKind | undefined> {
  const enrolment = await findTwoStep(context.db, actor.id);
  if (!enrolment) return undefined;
  if (!code) throw new Problem(401, "code-required", "Send `code` too: this user has two-step sign-in.");
  const kind = await spendCode(context, enrolment, code);
  if (kind) return kind;
  const problem = new Problem(401, "wrong-code", "The code is wrong or has been used.");
  throw problem.audited({ action: ACTION, reason: "wrong-code" });
}

/** From outside the IP list every failure looks alike, so that nobody can test a password from there. */
async function secondStepOutside(context: PublicContext, actor: Actor, code?: string): Promise<CodeKind> {
  const isNamed = readSetting(context.workspace, IP_RESTRICTION).namedUsers.includes(actor.id);
  if (!isNamed) throw wrongCredentials("ip-blocked");
  const kind = await secondStep(context, actor, code).catch((error: unknown) => {
    throw error instanceof Problem ? wrongCredentials(error.code) : error;
  });
  if (!kind) throw wrongCredentials("ip-blocked");
  return kind;
}

/** The user with these credentials. Until the password is right, every failure gives the same answer. */
export async function checkCredentials(
  context: PublicContext,
  { email, password, code }: Credentials,
): Promise<Verified> {
  const { db, workspace, address } = context;
  const outside = isOutside(readSetting(workspace, IP_RESTRICTION), address);
  const user = await findByEmail(context, email);
  // A known address is counted under its stored spelling, however the database folds case.
  const account = accountThrottle(workspace, workspace.users.get(user?.id ?? "")?.email ?? email, outside);
  const source = { key: `sign-in-from:${networkOf(address)}`, limit: FAILURES_PER_ADDRESS, seconds: account.seconds };
  try {
    await countAttempt(db, source, ACTION);
    await countAttempt(db, account, ACTION);
    const actor = (await verifyPassword(user?.passwordHash, password)) && user && actorFor(workspace, user.id);
    if (!actor) throw wrongCredentials();
    const shownOutside = outside ? await secondStepOutside(context, actor, code) : undefined;
    await forgiveAttempt(db, source.key);
    await clearAttempts(db, account.key);
    return { actor, second: shownOutside ?? (await secondStep(context, actor, code)) };
  } catch (error) {
    // The entry belongs under the user whose address was typed, not under whoever sent the request.
    if (error instanceof Problem && error.denial) {
      await auditDenial({ db, address, actor: user }, error.denial, "POST /api/v1/session");
      error.denial = undefined;
    }
    throw error;
  }
}

export async function startSession(
  context: PublicContext,
  userId: string,
  { request, reply }: Http,
  second?: CodeKind,
): Promise<void> {
  const token = newToken();
  const userAgent = request.headers["user-agent"]?.slice(0, 300) ?? null;
  const replaced = request.cookies[SESSION_COOKIE];
  await inTransaction(context, async ({ db, address }) => {
    if (replaced) await db.deleteFrom("sessions").where("tokenHash", "=", hashToken(replaced)).execute();
    await db
      .insertInto("sessions")
      .values({ tokenHash: hashToken(token), userId, address, userAgent, twoStep: second !== undefined })
      .execute();
    await db.updateTable("users").set({ lastSignInAt: new Date() }).where("id", "=", userId).execute();
    await audit({ db, address, actor: { id: userId } }, { action: ACTION, detail: { with: second } });
  });
  setSessionCookie(reply, context.services.config, token);
}

export async function endSessions(db: Database, userId: string, except?: string): Promise<void> {
  const theirs = db.deleteFrom("sessions").where("userId", "=", userId);
  await (except ? theirs.where("id", "!=", except) : theirs).execute();
}

/** A SQL condition for sessions that have expired, through being idle or through age. */
export function isSessionExpired(workspace: Workspace) {
  const { idleMinutes } = readSetting(workspace, SIGN_IN_POLICY);
  return sql<boolean>`(last_seen_at < now() - make_interval(mins => ${idleMinutes})
    or created_at < now() - make_interval(days => ${SESSION_DAYS}))`;
}
