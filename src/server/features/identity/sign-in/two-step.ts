import { randomInt } from "node:crypto";
import { type Generated, sql } from "kysely";
import { Secret, TOTP } from "otpauth";
import type { TwoStepSecret } from "../../../../model/api/identity/sign-in.ts";
import type { Context, PublicContext } from "../../../core/context.ts";
import { Problem } from "../../../core/problem.ts";
import { openSecret, sealSecret } from "../../../core/secrets.ts";
import { clearAttempts, countAttempt } from "../../../core/throttle.ts";
import { hashToken } from "../../../core/tokens.ts";
import type { Database } from "../../../db/database.ts";
import { codeThrottle } from "./locks.ts";

declare module "../../../db/tables.ts" {
  interface Tables {
    twoStep: {
      userId: string;
      secret: string;
      confirmed: Generated<boolean>;
      lastStep: Generated<number>;
      recoveryHashes: Generated<string[]>;
    };
  }

  interface SessionsTable {
    twoStep: Generated<boolean>;
  }
}

const TOTP_STEP_MS = 30_000;
const RECOVERY_CODES = 10;
/**
 * Leaves out look-alikes such as 0 and o. A code has 16 characters, too many to recover from its hash by brute force.
 */
const ALPHABET = "abcdefghjkmnpqrstuvwxyz23456789";

/** Accepts a code that was typed in full-width characters, or pasted with spaces and hyphens. */
function normalised(code: string): string {
  return code.normalize("NFKC").replace(/[\s-]/g, "").toLowerCase();
}

export function findTwoStep(db: Database, userId: string, confirmed = true) {
  return db
    .selectFrom("twoStep")
    .selectAll()
    .where("userId", "=", userId)
    .where("confirmed", "=", confirmed)
    .executeTakeFirst();
}

/** Stores a new TOTP secret. Two-step sign-in stays off until the user confirms it with a first code. */
export async function beginTwoStep({ db, services, workspace, actor }: Context): Promise<TwoStepSecret> {
  const issuer = workspace.company.name.replaceAll(":", " ") || "Sekisho";
  const label = workspace.users.get(actor.id)?.email ?? actor.name;
  const totp = new TOTP({ issuer, label, secret: new Secret({ size: 20 }) });
  const secret = await sealSecret(services.config, totp.secret.base32);
  const stored = await db
    .insertInto("twoStep")
    .values({ userId: actor.id, secret })
    .onConflict((conflict) =>
      conflict.column("userId").doUpdateSet({ secret, lastStep: 0 }).where("twoStep.confirmed", "=", false),
    )
    .returning("userId")
    .executeTakeFirst();
  if (!stored) throw new Problem(409, "two-step-on", "Two-step sign-in is already on.");
  return { secret: totp.secret.base32, uri: totp.toString() };
}

/** Replaces the user's recovery codes. Only their hashes are kept. */
export async function issueRecoveryCodes(db: Database, userId: string): Promise<string[]> {
  const quarter = (): string => Array.from({ length: 4 }, () => ALPHABET[randomInt(ALPHABET.length)]).join("");
  const codes = Array.from({ length: RECOVERY_CODES }, () => Array.from({ length: 4 }, quarter).join("-"));
  const recoveryHashes = codes.map((code) => hashToken(normalised(code)));
  await db.updateTable("twoStep").set({ recoveryHashes }).where("userId", "=", userId).execute();
  return codes;
}

export type CodeKind = "code" | "recovery-code";

/** Marks a code as used with a conditional update, so that only one of two requests with the same code succeeds. */
async function markUsed(
  { db, services }: PublicContext,
  { userId, secret }: { userId: string; secret: string },
  code: string,
): Promise<CodeKind | undefined> {
  const theirs = db.updateTable("twoStep").where("userId", "=", userId).returning("userId");
  if (!/^\d{6}$/.test(code)) {
    const hash = hashToken(code);
    const spent = await theirs
      .set({ recoveryHashes: sql`array_remove(recovery_hashes, ${hash})` })
      .where(sql<boolean>`${hash} = any(recovery_hashes)`)
      .executeTakeFirst();
    return spent && "recovery-code";
  }
  const timestamp = Date.now();
  const key = Secret.fromBase32(await openSecret(services.config, secret));
  // One step either way allows for a phone's clock and for slow typing.
  const drift = TOTP.validate({ token: code, secret: key, timestamp, window: 1 });
  if (drift === null) return undefined;
  const lastStep = Math.floor(timestamp / TOTP_STEP_MS) + drift;
  const spent = await theirs.set({ lastStep }).where("lastStep", "<", lastStep).executeTakeFirst();
  return spent && "code";
}

/**
 * Checks a code and marks it as used. Returns its kind, or undefined if it is wrong. Wrong codes count towards a lock.
 */
export async function spendCode(
  context: PublicContext,
  enrolment: { userId: string; secret: string },
  code: string,
): Promise<CodeKind | undefined> {
  const throttle = codeThrottle(context.workspace, enrolment.userId);
  await countAttempt(context.db, throttle, "session.sign-in");
  const kind = await markUsed(context, enrolment, normalised(code));
  if (kind) await clearAttempts(context.db, throttle.key);
  return kind;
}

/** Turns two-step sign-in off. The user's open sessions no longer count as verified by a code. */
export async function dropTwoStep(db: Database, userId: string): Promise<void> {
  await db.deleteFrom("twoStep").where("userId", "=", userId).execute();
  await db.updateTable("sessions").set({ twoStep: false }).where("userId", "=", userId).execute();
}
