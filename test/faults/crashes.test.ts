import { readFile } from "node:fs/promises";
import { join } from "node:path";
import { afterEach, expect, test, vi } from "vitest";
import { findEmbedded } from "../../src/server/db/embedded/index.ts";
import { Commands } from "../command.ts";
import { query } from "../database.ts";
import { finished } from "../tasks.ts";
import { peopleFile, rounds, SOAK_TIMEOUT } from "./rounds.ts";

const IMPORTED = rounds({ short: 4000, long: 6000 });
const WRITERS = 3;
const SECRET = "valuethatmustnotbelogged";

const commands = new Commands();
afterEach(() => commands.clearUp());

const until = (check) => vi.waitUntil(check, { timeout: 100_000, interval: 10 });
const postmaster = async (data) => Number.parseInt(await readFile(join(data, "postgres/postmaster.pid"), "utf8"), 10);

/** Writes until told to stop. Gives the ids that the server acknowledged and the statuses that it answered with. */
function keepWriting(user) {
  const written = { ids: [], statuses: new Set(), stopped: false };
  const write = async () => {
    while (!written.stopped) {
      const answer = await user.post("/records/activity", { values: { title: SECRET } }).catch(() => undefined);
      if (answer) written.statuses.add(answer.status);
      if (answer?.status === 201) written.ids.push(answer.body.id);
    }
  };
  const writers = Promise.all(Array.from({ length: WRITERS }, write));
  return Object.assign(written, { stop: () => Object.assign(written, { stopped: true }) && writers });
}

test("killing the server or the database in the middle of writes and an import loses and doubles nothing", {
  timeout: SOAK_TIMEOUT,
}, async () => {
  const data = await commands.folder();
  const flags = ["--data", data, "--log-level", "debug"];
  const count = async (where, params) => {
    const [row] = await query(
      await findEmbedded(data),
      `select count(*)::int from guarded.records where ${where}`,
      params,
    );
    return row.count;
  };
  let server = await commands.serve(flags);
  const user = await server.signIn();
  const servers = [server];

  for (let round = 0; round < rounds({ short: 2, long: 40 }); round++) {
    const tag = `round${round}`;
    const imported = () => count("data ->> 'name' like $1", [`${tag} %`]);
    const writing = keepWriting(user);
    const task = await user.must("POST", "/records/person/import?filename=people.csv", peopleFile(tag, IMPORTED));
    // Each pair of rounds strikes at another point of the import.
    const strikeAt = 1 + ((Math.floor(round / 2) * 1000) % (IMPORTED - 1000));
    await until(async () => writing.ids.length > 0 && (await user.must("GET", `/tasks/${task.id}`)).done >= strikeAt);

    if (round % 2 === 0) {
      await server.stop("SIGKILL");
      await writing.stop();
      server = await commands.serve(flags);
      servers.push(server);
      user.url = server.url;
      expect([...writing.statuses]).toEqual([201]);
      // Spares the short run the wait for the dead server's lease.
      if (!process.env.SEKISHO_SOAK)
        await query(await findEmbedded(data), "update tasks set due_at = now() where attempt = 1");
    } else {
      process.kill(await postmaster(data), "SIGKILL");
      await until(() => writing.statuses.has(503));
      const before = writing.ids.length;
      await until(() => writing.ids.length > before + WRITERS);
      await writing.stop();
      expect([...writing.statuses].sort()).toEqual([201, 503]);
    }

    expect([0, IMPORTED]).toContain(await imported());
    expect(await count("id = any($1)", [writing.ids])).toBe(writing.ids.length);
    expect(await finished(user, task.id)).toMatchObject({ state: "done", created: IMPORTED });
    expect(await imported()).toBe(IMPORTED);
  }

  await user.get(`/records/activity?q=${SECRET}`);
  expect(await commands.run(["audit", "verify", "--data", data])).toMatchObject({ code: 0 });

  // SIGTERM: whatever was under way is answered.
  const writing = keepWriting(user);
  await until(() => writing.ids.length > 0);
  const database = await postmaster(data);
  expect((await server.stop()).code).toBe(0);
  await writing.stop();
  expect([...writing.statuses].filter((status) => status !== 503)).toEqual([201]);
  expect(() => process.kill(database, 0)).toThrow("ESRCH");

  const log = servers.map(({ stderr }) => stderr).join("");
  const lines = servers
    .at(-1)
    .stderr.trim()
    .split("\n")
    .map((line) => JSON.parse(line));
  expect(lines.map(({ msg }) => msg)).toEqual(expect.arrayContaining(["request", "database-away"]));
  for (const secret of [SECRET, "round0 1", user.cookie.split("=")[1], "plum blossom"])
    expect(log).not.toContain(secret);
});
