import { fork } from "node:child_process";
import { once } from "node:events";
import { Agent, get } from "node:http";
import { text } from "node:stream/consumers";
import { setTimeout as sleep } from "node:timers/promises";
import type { RecordPage } from "../../src/model/api/records/records.ts";
import type { Client } from "../../test/client.ts";
import { seeded, valueMakers } from "./generate.ts";

const CONNECTIONS = 8;
const SLICE = 2000;
const SLICES = 4;
const IMPORTED = 50_000;
const THINKING = 1000;

export function percentile(times: number[], share: number): number {
  return times.toSorted((a, b) => a - b)[Math.ceil(times.length * share) - 1] ?? Number.NaN;
}

export async function timed(work: () => Promise<unknown>): Promise<number> {
  const start = performance.now();
  await work();
  return performance.now() - start;
}

/** Lists per second, ours and a bare route's, in alternating slices so that both meet the same machine. */
export async function listThroughput(user: Client, databaseUrl: string): Promise<{ ours: number; bare: number }> {
  const bare = fork(new URL("./bare-server.ts", import.meta.url), [databaseUrl]);
  const [bareUrl] = await once(bare, "message");
  const agent = new Agent({ keepAlive: true });
  const read = async (url: string): Promise<string> => {
    const [response] = await once(get(url, { agent, headers: { cookie: user.cookie } }), "response");
    if (response.statusCode !== 200) throw new Error(`${url} gave ${response.statusCode}.`);
    return text(response);
  };
  const urls = { ours: `${user.url}/api/v1/records/person`, bare: `${bareUrl}/people` };
  const answered = { ours: 0, bare: 0 };
  try {
    const contents = async (url: string): Promise<string> =>
      JSON.stringify((JSON.parse(await read(url)) as RecordPage).items.map(({ id, values }) => [id, values]));
    if ((await contents(urls.ours)) !== (await contents(urls.bare))) throw new Error("The two lists differ.");
    // The slice before the first only warms up.
    for (let slice = -1; slice < SLICES; slice++) {
      for (const side of ["ours", "bare"] as const) {
        const end = performance.now() + SLICE;
        const connection = async (): Promise<void> => {
          for (; performance.now() < end; answered[side] += Number(slice >= 0)) await read(urls[side]);
        };
        await Promise.all(Array.from({ length: CONNECTIONS }, connection));
      }
    }
  } finally {
    agent.destroy();
    bare.disconnect();
  }
  const seconds = (SLICE * SLICES) / 1000;
  return { ours: answered.ours / seconds, bare: answered.bare / seconds };
}

/** Each user lists, searches, opens and saves, about once a second, for as long as an import runs. */
export async function workDuringImport(
  admin: Client,
  users: Client[],
): Promise<{ requests: number; errors: number; p95: number }> {
  const makePerson = valueMakers(seeded(Date.now() % 1_000_000), () => "").person;
  const rows = Array.from({ length: IMPORTED }, (_, n) => makePerson(n + 10_000_000)).map(
    ({ name, email, mobile, memo }) => [name, email, mobile, memo],
  );
  const file = Buffer.from(["name,email,mobile,memo", ...rows].join("\n"));
  const { id } = await admin.must("POST", "/records/person/import?filename=people.csv", file);
  let state = "queued";
  let errors = 0;
  const times: number[] = [];
  const call = async (user: Client, method: string, path: string, body?: unknown): Promise<RecordPage | undefined> => {
    const start = performance.now();
    const answer = await user.request(method, path, body).catch(() => undefined);
    times.push(performance.now() - start);
    if (answer?.status !== 200) errors++;
    await sleep(THINKING);
    return answer?.body;
  };
  const isRunning = (): boolean => state === "queued" || state === "running";
  const work = users.map(async (user, n) => {
    await sleep((n * THINKING) / users.length);
    while (isRunning()) {
      const record = (await call(user, "GET", "/records/person"))?.items[n];
      await call(user, "GET", `/records/person?q=${record?.title}`);
      await call(user, "GET", `/records/person/${record?.id}`);
      await call(user, "PATCH", `/records/person/${record?.id}`, { values: { postcode: String(times.length) } });
    }
  });
  for (; isRunning(); await sleep(250)) state = (await admin.must("GET", `/tasks/${id}`)).state;
  await Promise.all(work);
  if (state !== "done") throw new Error(`The import ended as ${state}.`);
  return { requests: times.length, errors, p95: percentile(times, 0.95) };
}
