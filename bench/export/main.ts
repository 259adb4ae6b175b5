// Exports people through the built server, and samples its memory as each file goes out.
// Argument: the number of rows.
import { execFile } from "node:child_process";
import { Readable } from "node:stream";
import { pipeline } from "node:stream/promises";
import { promisify } from "node:util";
import pg from "pg";
import { from as copyFrom } from "pg-copy-streams";
import { v7 } from "uuid";
import { findEmbedded } from "../../src/server/db/embedded/index.ts";
import { Commands } from "../../test/command.ts";
import { seeded, valueMakers } from "../requests/generate.ts";

const SAMPLE_EVERY = 200;

const size = Number(process.argv[2] ?? 1_000_000);
const commands = new Commands();

/** They have no keywords, which an export without a search never reads. */
async function addPeople(databaseUrl: string, owner: string): Promise<void> {
  const { person } = valueMakers(seeded(1), () => "");
  function* lines(): Generator<string> {
    for (let n = 0; n < size; n++) {
      yield `${[v7(), "person", owner, owner, "registered", JSON.stringify(person(n)), "{}", ""].join("\t")}\n`;
    }
  }
  const client = new pg.Client(databaseUrl);
  await client.connect();
  const copy = copyFrom("copy guarded.records (id, menu, owner, created_by, phase, data, links, keywords) from stdin");
  await pipeline(Readable.from(lines()), client.query(copy));
  await client.query("vacuum analyze guarded.records");
  await client.end();
}

async function residentMegabytes(pid: number): Promise<number> {
  const { stdout } = await promisify(execFile)("ps", ["-o", "rss=", "-p", String(pid)]);
  return Math.round(Number(stdout) / 1024);
}

/** Each file comes from a fresh server, so that none inherits another's memory. */
async function measure(data: string, query: string) {
  const server = await commands.serve(["--data", data]);
  const { cookie } = await server.signIn();
  const before = await residentMegabytes(server.child.pid);
  const samples: { bytes: number; megabytes: number }[] = [];
  const start = performance.now();
  const response = await fetch(`${server.url}/api/v1/records/person/export?${query}`, { headers: { cookie } });
  if (!response.ok || !response.body) throw new Error(await response.text());
  let [bytes, sampledAt] = [0, 0];
  for await (const piece of response.body) {
    bytes += piece.length;
    if (performance.now() - sampledAt < SAMPLE_EVERY) continue;
    sampledAt = performance.now();
    samples.push({ bytes, megabytes: await residentMegabytes(server.child.pid) });
  }
  const seconds = (performance.now() - start) / 1000;
  await server.stop();
  const peakBy = (share: number): number =>
    Math.max(before, ...samples.filter((sample) => sample.bytes <= bytes * share).map(({ megabytes }) => megabytes));
  return {
    "file MB": Math.round(bytes / 2 ** 20),
    seconds: Number(seconds.toFixed(1)),
    "server MB before": before,
    "peak by 10%": peakBy(0.1),
    "by 50%": peakBy(0.5),
    "by the end": peakBy(1),
  };
}

try {
  const data = await commands.folder();
  const server = await commands.serve(["--data", data]);
  await addPeople((await findEmbedded(data)) ?? "", (await server.signIn()).id);
  await server.stop();
  console.log(`Exporting ${size.toLocaleString("en")} people. Target: memory stays flat.`);
  console.table({
    CSV: await measure(data, "format=csv"),
    XLSX: await measure(data, "format=xlsx"),
    "CSV by name": await measure(data, "format=csv&sort=name"),
  });
} finally {
  await commands.clearUp();
}
