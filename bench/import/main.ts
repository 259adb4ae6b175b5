// Imports people through the built server, duplicate check on, beside a bare COPY of the same stored rows.
// Argument: the number of rows.
import { readFile } from "node:fs/promises";
import { Readable } from "node:stream";
import { pipeline } from "node:stream/promises";
import { setTimeout as sleep } from "node:timers/promises";
import pg from "pg";
import { from as copyFrom, to as copyTo } from "pg-copy-streams";
import { findEmbedded } from "../../src/server/db/embedded/index.ts";
import { INDEXING_LOCK, TIDYING } from "../../src/server/features/records/crud/indexes.ts";
import { Commands } from "../../test/command.ts";
import { CUSTOM_FIELDS, peopleFile } from "./people.ts";

const POLL = 50;

const size = Number(process.argv[2] ?? 100_000);
const commands = new Commands();
const rounded = (value: number): number => Number(value.toFixed(2));

/** The most memory that a process has held, where the system tells. */
async function peakMegabytes(pid: number): Promise<number> {
  const status = await readFile(`/proc/${pid}/status`, "utf8").catch(() => "");
  return Math.round(Number(/VmHWM:\s*(\d+)/.exec(status)?.[1]) / 1024);
}

async function connect(data: string): Promise<pg.Client> {
  const client = new pg.Client(await findEmbedded(data));
  await client.connect();
  return client;
}

/** Empties the table of records and times putting its rows back. A helper files their keywords meanwhile, as for an import. */
async function timeCopy(client: pg.Client, rows: Buffer[], helper?: pg.Client): Promise<number> {
  await client.query("truncate guarded.records cascade");
  await client.query("checkpoint");
  const start = performance.now();
  let seconds = 0;
  const copying = pipeline(Readable.from(rows), client.query(copyFrom("copy guarded.records from stdin"))).finally(
    () => {
      seconds = (performance.now() - start) / 1000;
    },
  );
  while (helper && !seconds) await Promise.all([helper.query(TIDYING), sleep(POLL)]);
  await copying;
  return seconds;
}

async function measure(rows: number, format: "csv" | "xlsx") {
  const [file, data] = [await peopleFile(rows, format), await commands.folder()];
  const server = await commands.serve(["--data", data]);
  const admin = await server.signIn();
  for (const [key, type] of Object.entries(CUSTOM_FIELDS)) {
    await admin.must("POST", "/menus/person/fields", { key, type, label: key });
  }
  // Housekeeping would give one COPY more indexes than the import had, and do half of another's work.
  const [client, helper] = [await connect(data), await connect(data)];
  await client.query("select pg_advisory_lock($1)", [INDEXING_LOCK]);
  await client.query("alter table guarded.records set (autovacuum_enabled = false)");

  const start = performance.now();
  const { id } = await admin.must("POST", "/records/person/import", file);
  let [task, slowest] = [await admin.must("GET", `/tasks/${id}`), 0];
  while (!task.finishedAt) {
    await sleep(POLL);
    const asked = performance.now();
    task = await admin.must("GET", `/tasks/${id}`);
    slowest = Math.max(slowest, performance.now() - asked);
  }
  const seconds = (performance.now() - start) / 1000;
  if (task.created !== rows) throw new Error(`The import ended as ${task.state}: ${task.errors[0]?.message}`);

  const megabytes = await peakMegabytes(server.child.pid);
  const stored = await client.query(copyTo("copy guarded.records to stdout")).toArray();
  const [bare, helped] = [await timeCopy(client, stored), await timeCopy(client, stored, helper)];
  await Promise.all([client.end(), helper.end()]);
  await server.stop();
  return {
    rows,
    format,
    "file MB": rounded(file.length / 2 ** 20),
    "import s": rounded(seconds),
    "COPY s": rounded(bare),
    "× COPY": rounded(seconds / bare),
    "helped COPY s": rounded(helped),
    "× helped": rounded(seconds / helped),
    "server MB": megabytes,
    "slowest other request ms": Math.round(slowest),
  };
}

try {
  const [tenth, whole] = [await measure(Math.ceil(size / 10), "csv"), await measure(size, "csv")];
  console.table([tenth, whole, await measure(size, "xlsx")]);
  console.log(`Ten times the rows took ${rounded(whole["import s"] / tenth["import s"])} times as long.`);
  console.log("Targets, at 100,000 rows: 4 × COPY, 500 MB, 12 times as long.");
} finally {
  await commands.clearUp();
}
