import { expect, onTestFinished, test } from "vitest";
import { createDatabase } from "../../../test/database.ts";
import { withConnection } from "../backup/connection.ts";
import { createPool } from "./database.ts";
import { classifyDatabaseError } from "./errors.ts";
import { startPostgres } from "./location.ts";

test("what the queries assume holds whatever the URL and the database say, and a backup has no time limit", async () => {
  const database = await createDatabase();
  onTestFinished(database.drop);
  const url = new URL(database.url);
  const given = { timezone: "Asia/Tokyo", default_transaction_isolation: "serializable", lock_timeout: "1" };
  url.searchParams.set(
    "options",
    Object.entries(given)
      .map(([name, value]) => `-c ${name}=${value}`)
      .join(" "),
  );
  const pool = createPool(url.href);
  const [holder, waiter] = [await pool.connect(), await pool.connect()];
  const { rows } =
    await holder.query(`select pg_advisory_lock(1), current_setting('transaction_isolation') as isolation,
    '2027-04-01 00:00Z'::timestamptz::text as time`);
  const trouble = await waiter.query("select pg_advisory_lock(1)").catch(classifyDatabaseError);
  holder.release();
  waiter.release();
  await pool.end();
  expect([rows[0].isolation, rows[0].time, trouble]).toEqual(["read committed", "2027-04-01 00:00:00+00", "collision"]);

  const limits =
    "select name from pg_settings where name ~ '^(statement|lock|transaction)_timeout$' and setting <> '0'";
  const limit =
    "select format('alter database %I set %s = 60000', current_database(), name) as statement from pg_settings where name = 'transaction_timeout'";
  await withConnection(url.href, "", async (client) => {
    for (const { statement } of (await client.query(limit)).rows) await client.query(statement);
  });
  expect((await withConnection(url.href, "", (client) => client.query(limits))).rows).toEqual([]);
});

test("a URL that cannot be read is refused without being quoted", async () => {
  const databaseUrl = "postgresql://sekisho:a/b?c@127.0.0.1/sekisho";
  await expect(startPostgres({ databaseUrl })).rejects.toThrow(/^--database-url cannot be read[^@]*PGPASSWORD\.$/);
});
