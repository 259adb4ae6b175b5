import { once } from "node:events";
import { existsSync } from "node:fs";
import { readFile, readlink, writeFile } from "node:fs/promises";
import { createServer } from "node:net";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { afterEach, expect, onTestFinished, test } from "vitest";
import { Client } from "../../test/client.ts";
import { ADMIN, Commands, WITH_ADMIN } from "../../test/command.ts";
import { createDatabase } from "../../test/database.ts";
import { Smtp } from "../../test/smtp.ts";

/** A self-signed certificate for 127.0.0.1, with its key. */
const LOOPBACK_TLS = fileURLToPath(new URL("../../test/fixtures/loopback.pem", import.meta.url));

const commands = new Commands();
afterEach(() => commands.clearUp());

async function externalDatabase() {
  const database = await createDatabase();
  onTestFinished(() => database.drop());
  return ["--database-url", database.url, "--data", await commands.folder()];
}

function expectOneLine({ code, stderr }, pattern) {
  expect({ code, lines: stderr.trim().split("\n") }).toEqual({ code: 1, lines: [expect.stringMatching(pattern)] });
}

/** Node reads further authorities only as it starts, so this takes a real process. */
async function expectMailOverTls(admin) {
  const pem = await readFile(LOOPBACK_TLS);
  for (const security of ["tls", "starttls"]) {
    const options = { key: pem, cert: pem, secure: security === "tls", disabledCommands: [], allowInsecureAuth: false };
    const smtp = await new Smtp().start(options);
    const answer = await admin.must("POST", "/settings/smtp/test", { ...smtp.settings, security });
    await smtp.stop();
    expect([answer, smtp.received]).toMatchObject([{ sent: true }, [{ secure: true, greeting: "example.com" }]]);
  }
}

test("a company is set up by its link on the embedded database, sends mail over TLS, is locked out, let back in, and shut down whole", async () => {
  const data = join(await commands.folder(), "my data");
  const server = await commands.serve(["--data", data], { NODE_EXTRA_CA_CERTS: LOOPBACK_TLS });
  expect(server.url).toMatch(/^http:\/\/127\.0\.0\.1:\d+$/);
  const [, token] = /\/setup#(\S+)/.exec(server.stdout);
  const visitor = new Client(server.url);
  const setup = { ...ADMIN, token, company: "Agency", name: "Ada" };
  expect((await visitor.post("/setup", { ...setup, token: "guess" })).body.code).toBe("link-expired");
  expect((await visitor.post("/setup", { ...setup, password: "short" })).body.errors[0].field).toBe("password");
  expect((await visitor.post("/setup", setup)).status).toBe(201);
  expect((await visitor.post("/setup", { ...setup, email: "second@example.com" })).body.code).toBe("link-expired");
  await visitor.create("client", { name: "Kept" });
  await expectMailOverTls(visitor);

  expectOneLine(await commands.run(["serve", "--port", "0", "--data", data]), /Another Sekisho is already using/);

  const reset = await commands.run(["admin", "reset", ADMIN.email, "--data", data]);
  const password = "a password after the reset";
  await new Client(server.url).must("POST", "/password", { token: /#(\S+)/.exec(reset.stdout)[1], password });
  expect((await (await server.signIn({ ...ADMIN, password })).list("client")).total).toBe(1);

  const postgres = Number.parseInt(await readFile(join(data, "postgres/postmaster.pid"), "utf8"), 10);
  const sockets = await readlink(join(data, "running"));
  expect(await server.stop()).toMatchObject({ code: 0, stderr: "" });
  expect(() => process.kill(postgres, 0)).toThrow("ESRCH");
  expect(existsSync(sockets)).toBe(false);
});

test("--demo fills an empty database with working sign-ins, and leaves a filled one alone", async () => {
  const flags = await externalDatabase();
  const first = await commands.serve([...flags, "--demo"], {});
  const rows = [...first.stdout.matchAll(/^ {2}(\w+) +(\S+@\S+) +(\S+)/gm)];
  const as = (role, server = first) => {
    const [, , email, password] = rows.find((row) => row[1] === role);
    return server.signIn({ email, password });
  };
  expect(new Set(rows.map((row) => row[3])).size).toBe(12);
  const [manager, consultant, temporary] = [await as("manager"), await as("consultant"), await as("temporary")];
  const sales = (await manager.list("sales")).total;
  expect((await consultant.list("sales")).total).toSatisfy((total) => total > 0 && total < sales);
  expect((await temporary.get("/records/sales")).body.reason).toBe("denied");
  expect((await consultant.get("/records/person/export")).body.reason).toBe("not-allowed");
  expect((await temporary.list("resume")).items[0].hidden).toEqual(["desiredSalary"]);
  await first.stop();

  const second = await commands.serve(flags, { SEKISHO_DEMO: "true", SEKISHO_TRUST_PROXY: "0.0.0.0/0" });
  expect(second.stdout).toContain("already holds data");
  expect((await (await as("manager", second)).list("sales")).total).toBe(sales);
});

test("each reason not to start is one clear line", async () => {
  const flags = await externalDatabase();
  const busy = createServer().listen(0, "127.0.0.1");
  onTestFinished(() => busy.close());
  await once(busy, "listening");
  const file = join(await commands.folder(), "file");
  await writeFile(file, "");
  const serve = (args, env) => commands.run(["serve", ...args], env);

  expectOneLine(await serve([...flags, "--port", String(busy.address().port)]), /Port \d+ on 127.0.0.1 is in use/);
  expectOneLine(await serve(["--data", join(file, "data")]), /Cannot write to the data folder/);
  expectOneLine(
    await serve(["--database-url", `postgresql://me:hunter2@localhost/x?host=${file}`]),
    /^sekisho: Cannot connect(?!.*hunter2)/,
  );
  expectOneLine(await serve(["--trust-proxy", "10.0.0.0/8,127.1"]), /127.1 is not an IP address/);
  expectOneLine(await serve([], { SEKISHO_PORT: "http" }), /a number from 0 to 65535/);
  expectOneLine(
    await serve([...flags, "--port", "0"], { ...WITH_ADMIN, SEKISHO_ADMIN_PASSWORD: "short" }),
    /password must be at least/,
  );
});
