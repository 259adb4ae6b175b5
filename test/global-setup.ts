import { randomUUID } from "node:crypto";
import pg from "pg";
import { createPool } from "../src/server/db/database.ts";
import { migrate } from "../src/server/db/migrate.ts";
import { startTestPostgres } from "./postgres.ts";

/** One real PostgreSQL for a group of tests, with a migrated database for companies to start from. */
export default async function setup(project) {
  const postgres = await startTestPostgres();
  const client = new pg.Client(postgres.url);
  await client.connect();
  const template = `migrated_${randomUUID().replaceAll("-", "")}`;
  await client.query(`create database ${template}`);
  const pool = createPool(Object.assign(new URL(postgres.url), { pathname: `/${template}` }).href);
  await migrate(pool);
  await pool.end();
  project.provide("postgresUrl", postgres.url);
  project.provide("migratedTemplate", template);
  return async () => {
    await client.query(`drop database ${template}`);
    await client.end();
    await postgres.stop();
  };
}
