import { hash, verify } from "@node-rs/argon2";
import type { Context } from "../../../core/context.ts";
import { badField } from "../../../core/problem.ts";
import { readSetting, SIGN_IN_POLICY } from "../../../core/settings.ts";
import { clearAttempts, countAttempt } from "../../../core/throttle.ts";
import { newToken } from "../../../core/tokens.ts";
import type { Workspace } from "../../../core/workspace.ts";
import { accountThrottle } from "./locks.ts";

/** OWASP's minimum cost for Argon2id, which is the library's default algorithm. */
const COST = { memoryCost: 19_456, timeCost: 2, parallelism: 1 };

let dummyHash: Promise<string> | undefined;

/** Normalised, so that a password typed through an input method matches the same one typed without. */
function normalised(password: string): string {
  return password.normalize("NFKC");
}

export function hashNewPassword(workspace: Workspace, password: string, field = "password"): Promise<string> {
  const limit = readSetting(workspace, SIGN_IN_POLICY).minPasswordLength;
  if ([...password].length < limit) throw badField(field, "too-short", { limit });
  return hash(normalised(password), COST);
}

/** Checks against a dummy hash when the user has none, so that timing does not reveal which email addresses exist. */
export async function verifyPassword(passwordHash: string | null | undefined, password: string): Promise<boolean> {
  dummyHash ??= hash(newToken(), COST);
  const fallback = await dummyHash;
  return (await verify(passwordHash ?? fallback, normalised(password))) && Boolean(passwordHash);
}

/**
 * Checks the password again before a sensitive change, in case the browser was left unattended. Wrong guesses count
 * towards the lock.
 */
export async function confirmPassword(
  { db, workspace, actor }: Context,
  password: string,
  { field = "password", action }: { field?: string; action: string },
): Promise<void> {
  const stored = await db.selectFrom("users").select("passwordHash").where("id", "=", actor.id).executeTakeFirst();
  const throttle = accountThrottle(workspace, workspace.users.get(actor.id)?.email ?? actor.id);
  await countAttempt(db, throttle, action);
  if (!(await verifyPassword(stored?.passwordHash, password))) {
    throw badField(field, "wrong-password").audited({ action, reason: "wrong-password" });
  }
  await clearAttempts(db, throttle.key);
}
