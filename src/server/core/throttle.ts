import { sql } from "kysely";
import type { Database } from "../db/database.ts";
import { tooFast } from "./problem.ts";

/** At most `limit` attempts under `key` within `seconds`. */
export interface Throttle {
  key: string;
  limit: number;
  seconds: number;
}

/**
 * Counts an attempt, and throws a 429 once past the limit. The lock lasts a full period from the attempt that reached
 * the limit. Attempts are counted before their outcome is known, so that parallel guesses cannot exceed the limit. The
 * count is in the database, which all servers share, so call this outside any transaction that may roll back. Only the
 * first refusal in a period is audited (as `action`), so that a flood cannot fill the log.
 */
export async function countAttempt(db: Database, { key, limit, seconds }: Throttle, action?: string): Promise<void> {
  const until = sql<Date>`now() + make_interval(secs => ${seconds})`;
  const { attempts, wait } = await db
    .insertInto("throttles")
    .values({ key, attempts: 1, until })
    .onConflict((conflict) =>
      conflict.column("key").doUpdateSet({
        attempts: sql`case when throttles.until <= now() then 1 else throttles.attempts + 1 end`,
        until: sql`case when throttles.until <= now() or throttles.attempts + 1 = ${limit}
          then excluded.until else throttles.until end`,
      }),
    )
    .returning(["attempts", sql<number>`ceil(extract(epoch from until - now()))::int`.as("wait")])
    .executeTakeFirstOrThrow();
  refusePastLimit({ attempts, wait }, limit, action);
}

/** Throws a 429 if the count is over the limit. Only the first such refusal is audited. */
export function refusePastLimit(count: { attempts: number; wait: number }, limit: number, action?: string): void {
  if (count.attempts <= limit) return;
  const refusal = tooFast(Math.max(count.wait, 1));
  throw action && count.attempts === limit + 1 ? refusal.audited({ action, reason: "too-fast" }) : refusal;
}

/** The time at which all of these throttles accept attempts again, or null if none is locked. */
export async function lockedUntil(db: Database, throttles: Throttle[]): Promise<Date | null> {
  const lock = await db
    .selectFrom("throttles")
    .select("until")
    .where("until", ">", sql<Date>`now()`)
    .where((row) => row.or(throttles.map(({ key, limit }) => row("key", "=", key).and("attempts", ">=", limit))))
    .orderBy("until", "desc")
    .executeTakeFirst();
  return lock?.until ?? null;
}

/** Removes one attempt from the count, after it has succeeded. */
export async function forgiveAttempt(db: Database, key: string): Promise<void> {
  await db.updateTable("throttles").set({ attempts: sql`greatest(attempts - 1, 0)` }).where("key", "=", key).execute();
}

export async function clearAttempts(db: Database, key: string): Promise<void> {
  await db.deleteFrom("throttles").where("key", "=", key).execute();
}
