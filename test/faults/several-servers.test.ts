import { once } from "node:events";
import { createServer, request as forward } from "node:http";
import { afterAll, beforeAll, expect, test, vi } from "vitest";
import { migrationNames } from "../../src/server/db/migrate.ts";
import { Client } from "../client.ts";
import { ADMIN, Commands } from "../command.ts";
import { createDatabase, query } from "../database.ts";
import { finished } from "../tasks.ts";
import { peopleFile, rounds, SOAK_TIMEOUT } from "./rounds.ts";

const ROUNDS = rounds({ short: 10, long: 1000 });
const OFFICE = "192.0.2.10";
const HOME = "192.0.2.20";

const commands = new Commands();
let database;
let flags;
let servers;
let proxy;
let admin;

/** A client of the proxy. Its headers say which server to reach, and which address to seem to come from. */
function visitor(address = OFFICE) {
  const client = new Client(`http://127.0.0.1:${proxy.address().port}`);
  client.headers = { "x-test-address": address, "x-test-server": "0" };
  client.through = (server) => Object.assign(client.headers, { "x-test-server": String(server % 2) }) && client;
  return client;
}

async function addUser(email, address) {
  const { id } = await admin.must("POST", "/users", { ...ADMIN, email, name: email });
  const user = Object.assign(visitor(address), {
    id,
    signIn: () => user.must("POST", "/session", { ...ADMIN, email }),
  });
  await user.signIn();
  return user;
}

beforeAll(async () => {
  database = await createDatabase();
  flags = ["--database-url", database.url, "--data", await commands.folder(), "--trust-proxy", "127.0.0.1/32"];
  servers = await Promise.all([commands.serve(flags), commands.serve(flags)]);
  proxy = createServer((request, response) => {
    const { method, url, headers } = request;
    const options = { method, headers: { ...headers, "x-forwarded-for": headers["x-test-address"] } };
    const upstream = forward(servers[headers["x-test-server"]].url + url, options, (answer) => {
      answer.pipe(response.writeHead(answer.statusCode, answer.headers));
    });
    request.pipe(upstream.on("error", () => response.writeHead(502).end()));
  });
  await once(proxy.listen(0, "127.0.0.1"), "listening");
  admin = visitor();
  await admin.must("POST", "/session", ADMIN);
});

afterAll(async () => {
  proxy?.close().closeAllConnections();
  await commands.clearUp();
  await database?.drop();
});

/** Each round is let in by one server, which warms its cache; is shut out through the other; and asks the first again. */
async function expectToHoldAtOnce(refusal, { ask, allow, refuse }) {
  const outcomes = new Set();
  for (let round = 0; round < ROUNDS; round++) {
    admin.through(round + 1);
    await allow();
    const before = await ask(round);
    await refuse();
    outcomes.add(`${before.status} then ${(await ask(round)).status}`);
  }
  expect([...outcomes]).toEqual([`200 then ${refusal}`]);
}

test("two servers that start at once migrate and seed once", async () => {
  const applied = await query(database.url, "select name from migrations order by name");
  expect(applied.map(({ name }) => name)).toEqual(await migrationNames());
  expect(await query(database.url, "select email from users")).toEqual([{ email: ADMIN.email }]);
});

test("a Deny holds on the very next request to the other server", { timeout: SOAK_TIMEOUT }, async () => {
  const user = await addUser("denied@example.com");
  const { id } = await admin.must("POST", "/groups", { name: "Deny", members: [{ user: user.id }] });
  await expectToHoldAtOnce(403, {
    ask: (server) => user.through(server).get("/records/client"),
    allow: () => admin.must("PATCH", `/groups/${id}`, { deny: [] }),
    refuse: () => admin.must("PATCH", `/groups/${id}`, { deny: ["client.list"] }),
  });
});

test("so does a deactivation", { timeout: SOAK_TIMEOUT }, async () => {
  const user = await addUser("leaver@example.com");
  await expectToHoldAtOnce(401, {
    ask: (server) => user.through(server).get("/me"),
    allow: () => admin.must("PATCH", `/users/${user.id}`, { active: true }).then(user.signIn),
    refuse: () => admin.must("PATCH", `/users/${user.id}`, { active: false }),
  });
});

test("so does a revoked token", { timeout: SOAK_TIMEOUT }, async () => {
  const app = visitor();
  let made;
  await expectToHoldAtOnce(401, {
    ask: (server) => app.through(server).request("GET", "/me", undefined, { authorization: `Bearer ${made.token}` }),
    async allow() {
      made = await admin.must("POST", "/apps", { name: "App" });
    },
    refuse: () => admin.must("DELETE", `/apps/${made.id}/tokens/${made.tokens[0].id}`),
  });
});

test("so does an IP rule", { timeout: SOAK_TIMEOUT }, async () => {
  const user = await addUser("remote@example.com", HOME);
  const permit = (...ranges) =>
    admin.must("PUT", "/settings/ip-restriction", { enabled: true, entries: ranges.map((range) => ({ range })) });
  await expectToHoldAtOnce(403, {
    ask: (server) => user.through(server).get("/me"),
    allow: () => permit(OFFICE, HOME),
    refuse: () => permit(OFFICE),
  });
});

test("failed sign-ins add up across the servers", async () => {
  const statuses = [];
  for (let attempt = 0; attempt < 11; attempt++) {
    statuses.push(
      (await visitor().through(attempt).post("/session", { email: "guessed@example.com", password: "a wrong guess" }))
        .status,
    );
  }
  expect(statuses).toEqual([...Array(10).fill(401), 429]);
});

test("a task whose server is killed is finished by the other", async () => {
  const count = 6000;
  await servers[1].stop();
  admin.through(0);
  const task = await admin.must("POST", "/records/person/import?filename=people.csv", peopleFile("moved", count));
  await vi.waitUntil(async () => (await admin.must("GET", `/tasks/${task.id}`)).done > 0, {
    timeout: 100_000,
    interval: 10,
  });
  // Frozen until the other is up, so that it cannot finish first.
  servers[0].child.kill("SIGSTOP");
  servers[1] = await commands.serve(flags).finally(() => servers[0].stop("SIGKILL"));
  if (!process.env.SEKISHO_SOAK) await query(database.url, "update tasks set due_at = now() where attempt = 1");

  expect(await finished(admin.through(1), task.id)).toMatchObject({ state: "done", created: count });
  expect(await query(database.url, "select attempt from tasks")).toEqual([{ attempt: 2 }]);
  expect((await admin.list("person")).total).toBe(count);
});
