import { CamelCasePlugin, Kysely, PostgresDialect, type RawBuilder, sql } from "kysely";
import pg from "pg";
import type { Tables } from "./tables.ts";

/** Every table but those of records, which only the guard knows. */
export type Database = Kysely<Tables>;

const POOL_SIZE = 16;
const STATEMENT_TIMEOUT = 30_000;
const CONNECT_TIMEOUT = 10_000;

// A calendar date stays text: as a Date it would shift with the server's time zone.
const types = new pg.TypeOverrides();
types.setTypeParser(pg.types.builtins.DATE, (text) => text);

export function createPool(url: string): pg.Pool {
  const pool = new pg.Pool({
    connectionString: url,
    max: POOL_SIZE,
    connectionTimeoutMillis: CONNECT_TIMEOUT,
    statement_timeout: STATEMENT_TIMEOUT,
    // With less memory, a search for a common word forgets which rows matched and checks them all again.
    options: "-c work_mem=32MB -c jit=off -c timezone=UTC -c datestyle=ISO",
    application_name: "sekisho",
    keepAlive: true,
    types,
  });
  // A lost connection fails its own query and leaves the pool. Unheard, it would end the process.
  const ignore = (): void => undefined;
  return pool.on("error", ignore).on("connect", (client) => client.on("error", ignore));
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
