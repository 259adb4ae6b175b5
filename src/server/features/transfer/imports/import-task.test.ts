import { spawn } from "node:child_process";
import { once } from "node:events";
import pg from "pg";
import { afterEach, beforeAll, expect, test } from "vitest";
import { Client } from "../../../../../test/client.ts";
import { useCompany } from "../../../../../test/company.ts";
import { runFile, sendFile } from "../../../../../test/imports.ts";
import { finished } from "../../../../../test/tasks.ts";
import { startServer } from "../../../server.ts";

const ROWS = 1001;
const company = useCompany();
const counted = async (from) => (await company.sql(`select count(*)::int from ${from}`))[0].count;
const jobs = () => counted("guarded.records where menu = 'job'");
let file;
let late;
let holder;

beforeAll(async () => {
  const early = await company.admin.create("client", { name: "Early" });
  late = await company.admin.create("client", { name: "Late" });
  file = [
    "position,client",
    ...Array.from({ length: ROWS }, (_, row) => `Job ${row},${row < ROWS - 1 ? early.id : late.id}`),
  ];
});
afterEach(() => holder?.end());

/** Starts an import whose last row links to a locked record, so that it stands still with most of its rows written. */
async function halfWay(user) {
  holder = new pg.Client(company.database.url);
  await holder.connect();
  await holder.query(`begin; select from guarded.records where id = '${late.id}' for update`);
  const { id } = (await sendFile(user, "job/import", file)).body;
  await expect
    .poll(() => user.must("GET", `/tasks/${id}`), { timeout: 100_000 })
    .toMatchObject({ state: "running", done: ROWS - 1, total: ROWS });
  return { id, letGo: () => holder.query("rollback") };
}

test("an import leaves no keywords waiting for searches to read through", async () => {
  const from = company.queries.length;
  const people = Array.from({ length: 200 }, (_, row) => `Filed ${row}`);
  expect(await runFile(company.admin, "person/import", ["name", ...people])).toMatchObject({ created: 200 });
  await expect.poll(() => company.queries.slice(from).join()).toContain("gin_clean_pending_list");
  expect(await company.sql("select gin_clean_pending_list('guarded.records_keywords')::int as pages")).toEqual([
    { pages: 0 },
  ]);
});

test("others work on during an import, and a cancel leaves nothing of it", async () => {
  const user = await company.addUser();
  const { id, letGo } = await halfWay(user);
  // Two more of the same user would fill the server, if they were let.
  const more = await Promise.all(
    [1, 2].map(() => sendFile(user, "job/import", [file[0], file.at(-1)], { preview: true })),
  );
  const other = await company.addUser();
  const { body: queued } = await sendFile(other, "person/import", ["name", "Meanwhile"]);
  expect(await finished(other, queued.id)).toMatchObject({ state: "done", created: 1 });
  expect((await other.list("job")).items).toEqual([]);
  expect((await other.post(`/tasks/${id}/cancel`)).status).toBe(404);
  await user.must("POST", `/tasks/${id}/cancel`);
  await letGo();
  expect(await finished(user, id)).toMatchObject({ state: "cancelled", created: 0 });
  for (const { body } of more) await finished(user, body.id);
  expect([await jobs(), await counted("guarded.task_files")]).toEqual([0, 0]);
});

test("an import stops when its user loses the permission", async () => {
  const user = await company.addUser({ deny: [] });
  const { id, letGo } = await halfWay(user);
  await company.admin.must("PATCH", `/groups/${user.group}`, { deny: ["job.import"] });
  await letGo();
  expect(await finished(user, id)).toMatchObject({ state: "failed", problem: { permission: "job.import" } });
  expect([await jobs(), await counted("guarded.task_files")]).toEqual([0, 0]);
});

test("an import outlives a killed server, with no row lost or doubled", async () => {
  await company.server.stop();
  company.server = undefined;
  const flags = ["--port", "0", "--data", company.dataDir, "--database-url", company.database.url];
  const child = spawn(process.execPath, ["--import", "tsx", "src/cli/main.ts", "serve", ...flags], {
    stdio: ["ignore", "pipe", "inherit"],
  });
  const exited = once(child, "exit");
  const at = (url) => new Client(url, { cookie: company.admin.cookie });
  let task;
  try {
    const [ready] = await Promise.race([once(child.stdout, "data"), exited]);
    task = await halfWay(at(/ready at (\S+)/.exec(String(ready))[1]));
  } finally {
    child.kill("SIGKILL");
    await exited;
  }
  await task.letGo();
  expect(await jobs()).toBe(0);

  // The lease is made to run out, instead of being waited for.
  await company.sql("update tasks set due_at = now()");
  company.server = await startServer(company.options);
  expect(await finished(at(company.server.url), task.id)).toMatchObject({ state: "done", created: ROWS });
  expect([await jobs(), await counted("(select distinct data from guarded.records where menu = 'job') jobs")]).toEqual([
    ROWS,
    ROWS,
  ]);
});
