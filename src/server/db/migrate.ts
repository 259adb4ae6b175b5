import { readdir, readFile } from "node:fs/promises";
import type pg from "pg";
import { cannotConnect } from "./external.ts";
import { relationsCreatedBy, revokeOthersPrivileges } from "./privileges.ts";
import { errorMessage, StartupError } from "./startup-error.ts";

const FOLDER = new URL("./migrations/", import.meta.url);
const OLDEST_POSTGRES = 150_000;
/** Any number that no other advisory lock of the database uses. */
const MIGRATION_LOCK = 0x5e415401;

export async function migrationNames(): Promise<string[]> {
  return (await readdir(FOLDER)).filter((name) => name.endsWith(".sql")).sort();
}

/** Takes a lock until the end of the transaction, so that starting servers and a restore migrate one at a time. */
export async function lockMigrations(client: pg.ClientBase): Promise<void> {
  await client.query("set local statement_timeout = 0");
  await client.query("select pg_advisory_xact_lock($1)", [MIGRATION_LOCK]);
}

/** Applies the missing migrations, or `only` these of them, within the caller's transaction. */
export async function applyMigrations(client: pg.ClientBase, only?: readonly string[]): Promise<void> {
  await lockMigrations(client);
  await client.query(
    "create table if not exists migrations (name text primary key, at timestamptz not null default now())",
  );
  const { rows } = await client.query<{ name: string }>("select name from migrations");
  const known = await migrationNames();
  const unknown = rows.find(({ name }) => !known.includes(name));
  if (unknown) {
    throw new StartupError(
      `The database is newer than this Sekisho (it has migration ${unknown.name}). Upgrade Sekisho.`,
    );
  }
  const relations = ["migrations"];
  for (const name of known) {
    if (only && !only.includes(name)) continue;
    const migration = await readFile(new URL(name, FOLDER), "utf8");
    relations.push(...relationsCreatedBy(migration));
    if (rows.some((row) => row.name === name)) continue;
    await client.query(migration);
    await client.query("insert into migrations (name) values ($1)", [name]);
  }
  await revokeOthersPrivileges(client, relations);
}

/** Connects, and throws a `StartupError` if that fails or the database's version or encoding is unsupported. */
export async function connectChecked(pool: pg.Pool): Promise<pg.PoolClient> {
  const client = await pool.connect().catch((error: unknown) => {
    throw cannotConnect(error);
  });
  const { rows } = await client.query<{ version: number; encoding: string }>(
    "select current_setting('server_version_num')::int as version, current_setting('server_encoding') as encoding",
  );
  if (rows.every(({ version, encoding }) => version >= OLDEST_POSTGRES && encoding === "UTF8")) return client;
  client.release();
  throw new StartupError("The database must be PostgreSQL 15 or later, created with the UTF8 encoding.");
}

export async function migrate(pool: pg.Pool): Promise<void> {
  const client = await connectChecked(pool);
  try {
    await client.query("begin");
    await applyMigrations(client);
    await client.query("commit");
  } catch (error) {
    throw error instanceof StartupError
      ? error
      : new StartupError(`Cannot prepare the database: ${errorMessage(error)}`);
  } finally {
    // Closing the connection rolls back whatever was left open.
    client.release(true);
  }
}
