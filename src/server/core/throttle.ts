import { sql } from "kysely";
import type { Database } from "../db/database.ts";
import { tooFast } from "./problem.ts";

export interface Throttle {
  key: string;
  limit: number;
  seconds: number;
}

/**
 * Counts an attempt, and refuses it past the limit, for the whole period from the attempt that reached
 * it. It counts before the outcome is known, so that guesses sent together gain nothing. The count lives
 * in the database, which every server shares; call it outside a transaction that may roll back.
 * A refusal is audited as `action`, but only the first of a period, so that a flood cannot fill the log.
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

export function refusePastLimit(count: { attempts: number; wait: number }, limit: number, action?: string): void {
  if (count.attempts <= limit) return;
  const refusal = tooFast(Math.max(count.wait, 1));
  throw action && count.attempts === limit + 1 ? refusal.audited({ action, reason: "too-fast" }) : refusal;
}

/** When the last of these throttles will take attempts again, or null if all do now. */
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

/** Takes back one attempt that turned out well. */
export async function forgiveAttempt(db: Database, key: string): Promise<void> {
  await db.updateTable("throttles").set({ attempts: sql`greatest(attempts - 1, 0)` }).where("key", "=", key).execute();
}

export async function clearAttempts(db: Database, key: string): Promise<void> {
  await db.deleteFrom("throttles").where("key", "=", key).execute();
}
