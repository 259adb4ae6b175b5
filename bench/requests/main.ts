// Times whole HTTP requests against the built server on its embedded database.
// Arguments: the numbers of records.
// SEKISHO_BENCH_DATA names a folder that keeps the seeded data for tuning. Each run adds its import to it.
import { join } from "node:path";
import { findEmbedded } from "../../src/server/db/embedded/index.ts";
import type { Client } from "../../test/client.ts";
import { Commands } from "../../test/command.ts";
import { credentials, prepareCompany, USERS, VIEWERS } from "./company.ts";
import { scriptBytes } from "./first-page.ts";
import { listThroughput, percentile, timed, workDuringImport } from "./load.ts";
import { type Request, SCENARIOS } from "./scenarios.ts";

const WARM_UP = 3;
const ROUNDS = 40;
/** A slow request gets fewer rounds, but never under this many. */
const FEWEST_ROUNDS = 10;
const TIME_PER_REQUEST = 4000;

const sizes = process.argv.length > 2 ? process.argv.slice(2).map(Number) : [100_000, 1_000_000];
const commands = new Commands();

async function p95(request: Request): Promise<number> {
  for (let round = 0; round < WARM_UP; round++) await request(round);
  const times: number[] = [];
  const end = performance.now() + TIME_PER_REQUEST;
  while (times.length < ROUNDS && (times.length < FEWEST_ROUNDS || performance.now() < end)) {
    times.push(await timed(() => request(WARM_UP + times.length)));
  }
  return Math.round(percentile(times, 0.95));
}

async function measure(size: number): Promise<void> {
  const data = join(process.env.SEKISHO_BENCH_DATA ?? (await commands.folder()), String(size));
  await prepareCompany(commands, data, size);
  const start = performance.now();
  const server = await commands.serve(["--data", data]);
  console.log(
    `\n${size.toLocaleString("en")} records; ready in ${Math.round(performance.now() - start)} ms. p95 in ms:`,
  );
  const users: Client[] = [];
  for (let n = 0; n < USERS; n++) users.push(await server.signIn(credentials(n)));

  const table: Record<string, Record<string, number>> = {};
  for (const { name, target, prepare } of SCENARIOS) {
    const row: Record<string, number> = {};
    for (const [n, viewer] of VIEWERS.entries()) row[viewer] = await p95(await prepare(users[n] as Client));
    table[name] = { ...row, target };
  }
  console.table(table);

  const { ours, bare } = await listThroughput(users[0] as Client, (await findEmbedded(data)) ?? "");
  console.log(
    `Lists a second: ${Math.round(ours)}; a bare route ${Math.round(bare)}; ratio ${(ours / bare).toFixed(2)}`,
  );
  console.log(`Script for the first page: ${Math.round((await scriptBytes(users[0] as Client)) / 1000)} KB`);
  const busy = await workDuringImport(await server.signIn(), users);
  console.log(
    `${USERS} users during an import: ${busy.requests} requests, ${busy.errors} errors, p95 ${Math.round(busy.p95)} ms`,
  );
  await server.stop();
}

try {
  for (const size of sizes) await measure(size);
} finally {
  await commands.clearUp();
}
