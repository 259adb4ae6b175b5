import { sql } from "kysely";
import type { Database } from "../db/database.ts";
import { tooFast } from "./problem.ts";

export interface Throttle {
  key: string;
  limit: number;
  seconds: number;
}

/**
 * Counts an attempt, and refuses it past the limit. It counts before the outcome is known, so that
 * guesses sent together gain nothing. The count lives in the database, which every server shares;
 * call it outside a transaction that may roll back.
 */
export async function countAttempt(db: Database, { key, limit, seconds }: Throttle): Promise<void> {
  const until = sql<Date>`now() + make_interval(secs => ${seconds})`;
  const { attempts, wait } = await db
    .insertInto("throttles")
    .values({ key, attempts: 1, until })
    .onConflict((conflict) =>
      conflict.column("key").doUpdateSet({
        attempts: sql`case when throttles.until <= now() then 1 else throttles.attempts + 1 end`,
        until: sql`case when throttles.until <= now() then excluded.until else throttles.until end`,
      }),
    )
    .returning(["attempts", sql<number>`ceil(extract(epoch from until - now()))::int`.as("wait")])
    .executeTakeFirstOrThrow();
  if (attempts > limit) throw tooFast(Math.max(wait, 1));
}

/** Takes back one attempt that turned out well. */
export async function forgiveAttempt(db: Database, key: string): Promise<void> {
  await db.updateTable("throttles").set({ attempts: sql`greatest(attempts - 1, 0)` }).where("key", "=", key).execute();
}

export async function clearAttempts(db: Database, key: string): Promise<void> {
  await db.deleteFrom("throttles").where("key", "=", key).execute();
}
