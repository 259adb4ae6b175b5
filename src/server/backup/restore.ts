import { pipeline } from "node:stream/promises";
import { createGunzip } from "node:zlib";
import type pg from "pg";
import { from as copyFrom } from "pg-copy-streams";
import { applyMigrations, lockMigrations } from "../db/migrate.ts";
import { StartupError } from "../db/startup-error.ts";
import { markQueuedMailsInterrupted } from "../features/messaging/index.ts";
import { countRows, noteInAuditLog, type Progress, withConnection } from "./connection.ts";
import { withContent } from "./content.ts";
import type { Backup } from "./read-file.ts";
import { type DatabaseObject, isMigrated, listLoadBlockers, listObjects, listSequences, listTables } from "./schema.ts";

function notEmpty(holds: string): StartupError {
  return new StartupError(`The database is not empty: it holds ${holds}. Restore into a new data folder or database.`);
}

/** Drops what a server made in a database where no company was ever set up, and lists what was dropped. */
async function clearOut(client: pg.ClientBase): Promise<DatabaseObject[]> {
  if (!(await isMigrated(client))) {
    const [other] = await listObjects(client);
    if (other) throw notEmpty(`the ${other.name}`);
    return [];
  }
  const refuseIfSetUp = async (): Promise<void> => {
    if ((await client.query("select from users limit 1")).rows.length > 0) throw notEmpty("a company's data");
  };
  // Asked first without the lock, which would hold up a company at work. Setting one up takes the same lock.
  await refuseIfSetUp();
  await client.query("lock table state");
  await refuseIfSetUp();
  await applyMigrations(client);
  const objects = await listObjects(client);
  for (const { drop } of objects) await client.query(drop);
  await client.query("drop schema guarded");
  return objects;
}

/** No name from the file reaches SQL unless the database has a table, a column or a sequence of just that name. */
async function loadRows(client: pg.ClientBase, backup: Backup, progress: Progress): Promise<string[]> {
  const tables = await listTables(client);
  await client.query(`truncate ${tables.map(({ name }) => name).join(", ")}`);
  const wanted = tables.map((table) => {
    const saved = backup.tables.find(({ name }) => name === table.name);
    if (saved?.columns.every((column) => table.columns.includes(column))) return saved;
    throw new Error(`its table ${table.name} is not what its migrations make`);
  });
  await withContent(backup, async (content) => {
    for (const { name, columns, rows, start, bytes } of wanted.toSorted((a, b) => a.start - b.start)) {
      const target = client.query(copyFrom(`copy ${name} (${columns.join(", ")}) from stdin`));
      await pipeline(content.range(start, bytes), createGunzip(), countRows(name, progress), target);
      if (target.rowCount !== rows) throw new Error(`its table ${name} is not complete`);
    }
  });
  for (const { name } of await listSequences(client)) {
    if (Object.hasOwn(backup.sequences, name))
      await client.query("select setval($1, $2)", [name, backup.sequences[name]]);
  }
  return backup.tables
    .filter((saved) => !tables.some(({ name }) => name === saved.name))
    .map(({ name }) => `The table ${name} is not Sekisho's, and was left out.`);
}

async function restoreOn(client: pg.ClientBase, backup: Backup, progress: Progress): Promise<string[]> {
  await client.query("begin");
  await client.query("set constraints all immediate");
  await lockMigrations(client);
  const cleared = await clearOut(client);
  await applyMigrations(client, backup.migrations);

  const hindrances = await listLoadBlockers(client);
  for (const { remove } of hindrances) await client.query(remove);
  const warnings = await loadRows(client, backup, progress);
  for (const { putBack } of hindrances.toReversed()) await client.query(putBack);
  await applyMigrations(client);

  // An object that was dropped and that the migrations have not made again was not Sekisho's.
  const present = await listObjects(client);
  const other = cleared.find((object) => !present.some(({ name }) => name === object.name));
  if (other) throw notEmpty(`the ${other.name}`);
  // A sign-in that was ended or a link that was used after the backup must not come back, nor a mail go again.
  await client.query("delete from sessions; delete from password_links");
  await markQueuedMailsInterrupted(client);
  await client.query(`analyze ${(await listTables(client)).map(({ name }) => name).join(", ")}`);
  await client.query("commit");
  return warnings;
}

/** Builds the tables as they were at the backup, loads them and migrates on, in one transaction. Gives its warnings. */
export async function restore(url: string, backup: Backup, progress: Progress = () => undefined): Promise<string[]> {
  const warnings = await withConnection(url, "The backup could not be restored, and nothing was changed", (client) =>
    restoreOn(client, backup, progress),
  );
  return [
    ...warnings,
    ...(await noteInAuditLog(url, { action: "backup.restore", detail: { takenAt: backup.createdAt } })),
  ];
}
