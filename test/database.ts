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

/** An empty database on the run's PostgreSQL. */
export async function createDatabase() {
  const name = `test_${randomUUID().replaceAll("-", "")}`;
  await query(inject("postgresUrl"), `create database ${name}`);
  const url = new URL(inject("postgresUrl"));
  url.pathname = `/${name}`;
  return { url: url.href, drop: () => query(inject("postgresUrl"), `drop database ${name} with (force)`) };
}
