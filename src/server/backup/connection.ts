import type pg from "pg";
import { type AuditEntry, audit } from "../core/audit.ts";
import { createDatabase, createPool } from "../db/database.ts";
import { connectChecked } from "../db/migrate.ts";
import { errorMessage, StartupError } from "../db/startup-error.ts";

/** Called as rows are copied, and once more with `done` at the end of each table. */
export type Progress = (table: string, rows: number, done: boolean) => void;

/**
 * No limit of time, and values written the same way whatever the server's own settings are.
 * The limits are looked up because `transaction_timeout` came with PostgreSQL 17.
 */
const SETTINGS = `
  select set_config(name, '0', false) from pg_settings
  where name in ('statement_timeout', 'lock_timeout', 'idle_in_transaction_session_timeout', 'transaction_timeout');
  set bytea_output = hex; set intervalstyle = postgres; set extra_float_digits = 3; set row_security = off`;

const NEWLINE = 10;

/** A step of a pipeline that counts the rows of COPY text, in which only the end of a row is a newline. */
export function countRows(table: string, progress: Progress) {
  return async function* (source: AsyncIterable<Buffer>): AsyncIterable<Buffer> {
    let rows = 0;
    for await (const bytes of source) {
      for (let at = bytes.indexOf(NEWLINE); at >= 0; at = bytes.indexOf(NEWLINE, at + 1)) rows++;
      progress(table, rows, false);
      yield bytes;
    }
    progress(table, rows, true);
  };
}

/** Does the work on a connection of its own. Closing that rolls back whatever was left open. */
export async function withConnection<Result>(
  url: string,
  failure: string,
  work: (client: pg.ClientBase) => Promise<Result>,
): Promise<Result> {
  const pool = createPool(url);
  let client: pg.PoolClient | undefined;
  try {
    client = await connectChecked(pool);
    await client.query(SETTINGS);
    return await work(client);
  } catch (error) {
    throw error instanceof StartupError ? error : new StartupError(`${failure}: ${errorMessage(error)}`);
  } finally {
    client?.release(true);
    await pool.end();
  }
}

/** Gives a warning if it cannot: a database that takes no more writes is the one most in need of its backup. */
export async function noteInAuditLog(url: string, entry: AuditEntry): Promise<string[]> {
  const pool = createPool(url);
  try {
    await audit({ db: createDatabase(pool), address: null }, entry);
    return [];
  } catch (error) {
    return [`This could not be noted in the audit log: ${errorMessage(error)}`];
  } finally {
    await pool.end();
  }
}
