import { randomUUID } from "node:crypto";
import pg from "pg";
import { inject } from "vitest";

/** Runs one statement on a connection of its own, outside the product, and gives its rows. */
export async function query(url, statement, params = []) {
  const client = new pg.Client(url);
  await client.connect();
  try {
    return (await client.query(statement, params)).rows;
  } finally {
    await client.end();
  }
}

/** A database on the run's PostgreSQL: empty, or with the tables that a first start makes. */
export async function createDatabase({ migrated = false } = {}) {
  if (!inject("postgresUrl")) throw new Error("A unit test has no database. vitest.config.ts says which those are.");
  const name = `test_${randomUUID().replaceAll("-", "")}`;
  const template = migrated ? inject("migratedTemplate") : "template1";
  await query(inject("postgresUrl"), `create database ${name} template ${template}`);
  const url = new URL(inject("postgresUrl"));
  url.pathname = `/${name}`;
  return { url: url.href, drop: () => query(inject("postgresUrl"), `drop database ${name} with (force)`) };
}
