// Times the lists and searches of `requests` in two copies of a company, one with confidential records and shares.
// Argument: the number of records. SEKISHO_BENCH_DATA names a folder that keeps the seeded data for tuning.
import { join } from "node:path";
import type { Client } from "../../test/client.ts";
import { Commands } from "../../test/command.ts";
import { credentials, prepareCompany, VIEWERS } from "../requests/company.ts";
import { percentile, timed } from "../requests/load.ts";
import { type Request, SCENARIOS } from "../requests/scenarios.ts";
import { prepareCopy } from "./company.ts";
import { RECORDS_BELOW, timeMarking } from "./marking.ts";

const WARM_UP = 3;
const ROUNDS = 21;

const size = Number(process.argv[2] ?? 1_000_000);
const commands = new Commands();

/** The median of each request. They take turns, so that all meet the same machine. */
async function medians(requests: Request[]): Promise<number[]> {
  const times = requests.map((): number[] => []);
  for (let round = 0; round < WARM_UP + ROUNDS; round++) {
    for (const [side, request] of requests.entries()) times[side]?.push(await timed(() => request(round)));
  }
  return times.map((each) => percentile(each.slice(WARM_UP), 0.5));
}

async function serve(data: string): Promise<{ admin: Client; users: Client[] }> {
  const server = await commands.serve(["--data", data]);
  const admin = await server.signIn();
  const users: Client[] = [];
  for (let n = 0; n <= VIEWERS.length; n++) users.push(await server.signIn(credentials(n)));
  return { admin, users };
}

try {
  const folder = process.env.SEKISHO_BENCH_DATA ?? (await commands.folder());
  const [plainData, sharedData] = [join(folder, String(size)), join(folder, `${size}-shared`)];
  await prepareCompany(commands, plainData, size);
  await prepareCopy(plainData, sharedData);
  const [plain, shared] = [await serve(plainData), await serve(sharedData)];

  const table: Record<string, Record<string, string>> = {};
  const totals = VIEWERS.map(() => ({ without: 0, with: 0 }));
  for (const { name, prepare } of SCENARIOS.filter(({ lists }) => lists)) {
    const row: Record<string, string> = {};
    for (const [n, total] of totals.entries()) {
      const requests = [await prepare(plain.users[n] as Client), await prepare(shared.users[n] as Client)];
      const [before = 0, after = 0] = await medians(requests);
      total.without += before;
      total.with += after;
      row[VIEWERS[n] ?? ""] = `${before.toFixed(1)} → ${after.toFixed(1)} (${(after / before).toFixed(2)})`;
    }
    table[name] = row;
  }
  table.together = Object.fromEntries(totals.map((total, n) => [VIEWERS[n], (total.with / total.without).toFixed(2)]));
  console.log(`${size.toLocaleString("en")} records. Median ms without → with, and their ratio (target 1.15):`);
  console.table(table);

  const marking = await timeMarking(shared.admin, shared.users[VIEWERS.length] as Client, shared.users[0] as Client);
  console.log(`Marking a Client with ${RECORDS_BELOW} Jobs: ${Math.round(marking)} ms, and it held at once.`);
} finally {
  await commands.clearUp();
}
