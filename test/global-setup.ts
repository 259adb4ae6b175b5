import { randomUUID } from "node:crypto";
import { mkdtemp, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import pg from "pg";
import { createPool } from "../src/server/db/database.ts";
import { startEmbedded } from "../src/server/db/embedded/index.ts";
import { migrate } from "../src/server/db/migrate.ts";

async function startPostgres() {
  if (process.env.SEKISHO_TEST_DATABASE_URL) return { url: process.env.SEKISHO_TEST_DATABASE_URL, stop() {} };
  const folder = await mkdtemp(join(tmpdir(), "sekisho-test-"));
  // Durability has its own tests, which start their own databases.
  const postgres = await startEmbedded(folder, { fsync: "off", full_page_writes: "off", shared_buffers: "128MB" });
  return { url: postgres.url, stop: () => postgres.stop().then(() => rm(folder, { recursive: true, force: true })) };
}

/** One real PostgreSQL for the whole run, with a migrated database for companies to start from. */
export default async function setup(project) {
  const postgres = await startPostgres();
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
