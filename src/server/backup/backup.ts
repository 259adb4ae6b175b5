import { pipeline } from "node:stream/promises";
import { constants, createGzip } from "node:zlib";
import type pg from "pg";
import { to as copyTo } from "pg-copy-streams";
import { StartupError } from "../db/startup-error.ts";
import { countRows, noteInAuditLog, type Progress, withConnection } from "./connection.ts";
import type { Manifest, SavedTable } from "./format.ts";
import { isMigrated, listSequences, listTables, type Table } from "./schema.ts";
import { type Writer, writeBackupFile } from "./write-file.ts";

interface Options {
  progress?: Progress;
  signal?: AbortSignal;
  /** Encrypts the file. */
  passphrase?: string;
}

const GZIP = { level: constants.Z_BEST_SPEED, chunkSize: 256 * 1024 };

async function saveTable(client: pg.ClientBase, table: Table, writer: Writer, options: Options): Promise<SavedTable> {
  const { progress = () => undefined, signal } = options;
  const start = writer.size();
  const source = client.query(copyTo(`copy ${table.name} (${table.columns.join(", ")}) to stdout`));
  const store = async (packed: AsyncIterable<Buffer>): Promise<void> => {
    for await (const bytes of packed) await writer.write(bytes);
  };
  await pipeline(source, countRows(table.name, progress), createGzip(GZIP), store, { signal });
  return { ...table, rows: source.rowCount, start, bytes: writer.size() - start };
}

async function saveSnapshot(client: pg.ClientBase, writer: Writer, options: Options): Promise<Manifest> {
  await client.query("begin isolation level repeatable read read only");
  if (!(await isMigrated(client))) throw new StartupError("The database holds no Sekisho data.");
  const createdAt = new Date().toISOString();
  const found = await listTables(client);
  // Holds off an upgrade, and no ordinary work.
  await client.query(`lock table ${found.map(({ name }) => name).join(", ")} in access share mode`);
  const { rows: migrations } = await client.query<{ name: string }>("select name from migrations order by at, name");
  const tables: SavedTable[] = [];
  for (const table of found) tables.push(await saveTable(client, table, writer, options));
  const used = (await listSequences(client)).flatMap(({ name, last }) => (last === null ? [] : [[name, last]]));
  await client.query("commit");
  return { createdAt, migrations: migrations.map(({ name }) => name), tables, sequences: Object.fromEntries(used) };
}

/** Saves the database as it stood at one moment. It migrates nothing, so a new version can back up an old one's data. */
export async function backUp(
  url: string,
  file: string,
  options: Options = {},
): Promise<Manifest & { warnings: string[] }> {
  const manifest = await withConnection(url, "The backup failed, and no file was written", (client) =>
    writeBackupFile(file, (writer) => saveSnapshot(client, writer, options), options.passphrase),
  );
  return {
    ...manifest,
    warnings: await noteInAuditLog(url, {
      action: "backup.create",
      detail: { encrypted: options.passphrase !== undefined },
    }),
  };
}
