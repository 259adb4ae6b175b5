import { CamelCasePlugin, Kysely, PostgresDialect, type RawBuilder, sql } from "kysely";
import pg from "pg";
import type { Tables } from "./tables.ts";

/** Every table but those of records, which only the guard knows. */
export type Database = Kysely<Tables>;

const POOL_SIZE = 16;
export const CONNECT_TIMEOUT = 10_000;

/**
 * Settings that the queries rely on, whatever the database's defaults are. They are set after connecting, because a
 * pooler would refuse them as start-up parameters and an `options` in the URL would replace them. With less `work_mem`,
 * the bitmap scan for a common keyword becomes lossy and has to recheck its rows.
 */
export const SESSION_SETTINGS = `
  set default_transaction_isolation = 'read committed'; set statement_timeout = '30s';
  set timezone = 'UTC'; set datestyle = 'ISO'; set work_mem = '32MB'; set jit = off`;

// A calendar date stays text: as a Date it would shift with the server's time zone.
const types = new pg.TypeOverrides();
types.setTypeParser(pg.types.builtins.DATE, (text) => text);

export function createPool(url: string): pg.Pool {
  // A lost connection fails its own query and leaves the pool. Without a listener, its error event would end the
  // process.
  const ignore = (): void => undefined;
  const pool = new pg.Pool({
    connectionString: url,
    max: POOL_SIZE,
    connectionTimeoutMillis: CONNECT_TIMEOUT,
    application_name: "sekisho",
    keepAlive: true,
    types,
    onConnect: (client) => client.on("error", ignore).query(SESSION_SETTINGS),
  });
  return pool.on("error", ignore);
}

export function createDatabase(pool: pg.Pool, onQuery?: (statement: string) => void): Database {
  return new Kysely<Tables>({
    dialect: new PostgresDialect({ pool }),
    plugins: [new CamelCasePlugin({ maintainNestedObjectKeys: true })],
    log: onQuery && ((event) => onQuery(event.query.sql)),
  });
}

/** A value for a jsonb column. The driver alone would write a list as a PostgreSQL array. */
export function json<Shape>(value: Shape): RawBuilder<Shape> {
  return sql<Shape>`${JSON.stringify(value)}::jsonb`;
}
