import { randomBytes } from "node:crypto";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { connect, createServer } from "node:net";
import { TLSSocket } from "node:tls";
import { fileURLToPath } from "node:url";
import pg from "pg";
import { expect, inject, onTestFinished, test } from "vitest";
import { createDatabase, query } from "../../../test/database.ts";
import { createPool } from "./database.ts";
import { checkExternal } from "./external.ts";
import { migrate } from "./migrate.ts";

/** A self-signed certificate for 127.0.0.1, with its key. */
const PEM_FILE = fileURLToPath(new URL("../../../test/fixtures/loopback.pem", import.meta.url));
const PEM = readFileSync(PEM_FILE);
const SIGNED_IN = Buffer.from("R\0\0\0\x08\0\0\0\0Z\0\0\0\x05I", "latin1");

/** The test database's URL, by way of a server on loopback that handles each connection with `accept`. */
async function behind(accept, parameters = "") {
  const server = createServer((socket) => accept(socket.on("error", () => undefined))).listen(0, "127.0.0.1");
  await once(server, "listening");
  onTestFinished(() => void server.close());
  const { username, password, pathname } = new URL(inject("postgresUrl"));
  return `postgresql://${username}:${password}@127.0.0.1:${server.address().port}${pathname}?${parameters}`;
}

function withTls(socket) {
  socket.once("data", () => {
    socket.write("S");
    const { host, port } = new pg.Client(inject("postgresUrl"));
    const database = connect(host.startsWith("/") ? { path: `${host}/.s.PGSQL.${port}` } : { host, port });
    const secure = new TLSSocket(socket, { isServer: true, key: PEM, cert: PEM });
    for (const end of [secure, database]) end.on("error", () => undefined);
    secure.pipe(database).pipe(secure);
    socket.on("close", () => database.destroy());
  });
}

/** Sends each statement to the next of `size` shared connections, as a pooler in transaction mode may. */
async function sharing(size) {
  const backends = [];
  for (let count = 0; count < size; count++) {
    const client = new pg.Client(inject("postgresUrl"));
    await client.connect();
    onTestFinished(() => client.connection.stream.destroy());
    backends.push(client.on("error", () => undefined).connection.stream.removeAllListeners("data"));
  }
  let turn = 0;
  return (socket) =>
    socket.once("data", () => {
      socket.write(SIGNED_IN);
      socket.on("data", (message) => {
        if (message.toString("latin1", 0, 1) !== "Q") return socket.end();
        const backend = backends[turn++ % size].removeAllListeners("data");
        backend.on("data", (answer) => socket.write(answer)).write(message);
      });
    });
}

test("a private authority is explained, and each piece of advice connects", async () => {
  await expect(checkExternal(await behind(withTls, "sslmode=verify-full"))).rejects.toThrow(
    /self.signed certificate.* Add sslmode=verify-full&sslrootcert=FILE .* use sslmode=no-verify\.$/,
  );
  const authority = `sslrootcert=${PEM_FILE}`;
  const byAnotherName = async (parameters) => (await behind(withTls, parameters)).replace("127.0.0.1", "localhost");
  await expect(checkExternal(await byAnotherName(`sslmode=verify-full&${authority}`))).rejects.toThrow(
    "add uselibpqcompat=true&sslmode=verify-ca&sslrootcert=FILE",
  );
  for (const url of [
    await behind(withTls, `sslmode=verify-full&${authority}`),
    await behind(withTls, "sslmode=no-verify"),
    await byAnotherName(`uselibpqcompat=true&sslmode=verify-ca&${authority}`),
  ]) {
    await expect(checkExternal(url), url).resolves.toBeUndefined();
  }
});

test.each([1, 2])("a pooler that shares %i connections between its clients is refused", async (size) => {
  await expect(checkExternal(await behind(await sharing(size)))).rejects.toThrow("transaction or statement mode");
});

test("default privileges give other roles nothing of Sekisho's, and keep what is not Sekisho's", async () => {
  const [anyone, analyst] = ["anyone", "analyst"].map((name) => `${name}_${randomBytes(8).toString("hex")}`);
  onTestFinished(() => query(inject("postgresUrl"), `drop role ${anyone}, ${analyst}`));
  const { url, drop } = await createDatabase();
  onTestFinished(drop);
  await query(
    url,
    `create role ${anyone}; create role ${analyst};
    alter default privileges grant all on tables to ${anyone}; alter default privileges grant select on tables to public;
    alter default privileges grant all on sequences to ${anyone}; alter default privileges grant all on schemas to ${anyone};
    create table ledger ()`,
  );
  const pool = createPool(url);
  await migrate(pool);
  await query(url, `grant select on departments to ${analyst}; grant insert on sessions to ${analyst}`);
  await migrate(pool);
  await pool.end();

  const reachedBy = async (role) => {
    const rows = await query(
      url,
      `select relname from pg_class where relnamespace::regnamespace::text in ('public', 'guarded')
        and case when relkind = 'S' then has_sequence_privilege($1, oid, 'select, usage, update')
          when relkind in ('r', 'v') then has_table_privilege($1, oid, 'select, insert, update, delete') end
      union select 'guarded' where has_schema_privilege($1, 'guarded', 'usage, create') order by 1`,
      [role],
    );
    return rows.map(({ relname }) => relname);
  };
  expect([await reachedBy(anyone), await reachedBy(analyst)]).toEqual([["ledger"], ["departments", "ledger"]]);
});
