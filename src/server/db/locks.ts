import { sql } from "kysely";
import type { Database } from "./database.ts";

/**
 * Makes the transactions that give the same name run one after another from here on, on every server. Take it before a
 * check that the following insert could make untrue, such as a count against a limit: a row lock cannot hold back rows
 * that do not exist yet.
 */
export async function lockByName(transaction: Database, name: string): Promise<void> {
  if (!transaction.isTransaction) throw new Error("The lock would end at once outside a transaction.");
  await sql`select pg_advisory_xact_lock(hashtextextended(${name}, 0))`.execute(transaction);
}
