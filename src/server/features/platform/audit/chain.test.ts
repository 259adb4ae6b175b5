import { join } from "node:path";
import pg from "pg";
import { afterAll, beforeAll, beforeEach, expect, onTestFinished, test } from "vitest";
import { restoredCompany } from "../../../../../test/backups.ts";
import { runCommand } from "../../../../../test/command.ts";
import { useCompany } from "../../../../../test/company.ts";
import { audit } from "../../../core/audit.ts";
import { createDatabase, createPool } from "../../../db/database.ts";
import { extend, formatHead, parseHead, START } from "./chain.ts";
import { sealEntries } from "./seal.ts";
import { verifyChain } from "./verify.ts";

const company = useCompany();
let db;
const location = () => ["--data", company.dataDir, "--database-url", company.database.url];
const INSERT = `insert into audit (action, outcome, records, fields, detail)
  select 'client.edit', 'allowed', '{}', '{memo}', '{"名前": 1.50}' from generate_series(1, $1::int) returning id`;

/** Does what only the database's owner can, with the triggers off. */
const tamper = (statements) => company.sql(`set session_replication_role = replica; ${statements}`);

async function connect() {
  const client = new pg.Client(company.database.url);
  await client.connect();
  onTestFinished(() => client.end());
  return client;
}

async function sealed(kept) {
  await sealEntries(db);
  return verifyChain(db, kept && parseHead(kept));
}

// A running server would seal in the middle of these tests.
beforeAll(async () => {
  await company.server.stop();
  company.server = undefined;
  db = createDatabase(createPool(company.database.url));
});
afterAll(() => db.destroy());

beforeEach(async () => {
  await tamper("truncate audit_sealing, audit_chain, audit restart identity");
  await company.sql(INSERT, [5]);
});

test("entries and links cannot be changed or removed", async () => {
  await sealEntries(db);
  const statements = ["update audit set action = ''", "delete from audit", "truncate audit"];
  for (const statement of [
    ...statements,
    "update audit_chain set hash = ''",
    "delete from audit_chain",
    "truncate audit_chain",
  ]) {
    await expect(company.sql(statement)).rejects.toThrow("append-only");
  }
});

test("an entry that commits late is sealed late, one that rolls back leaves no hole, and nobody waits", async () => {
  const [late, undone] = [await connect(), await connect()];
  for (const client of [late, undone]) await client.query("begin").then(() => client.query(INSERT, [1]));
  await audit({ db, address: null }, { action: "client.new" });
  const before = await sealed();
  expect(before).toMatchObject({ intact: true, entries: 6 });
  await undone.query("rollback");
  await sealEntries(db);
  await late.query("commit");
  expect(await sealed(before.head)).toMatchObject({ intact: true, entries: 7 });
  expect(await company.sql("select entry_id from audit_chain order by position desc limit 2")).toEqual([
    { entry_id: "6" },
    { entry_id: "8" },
  ]);
});

test("several servers sealing at once, among writers, make one chain", async () => {
  await company.sql(INSERT, [2100]);
  const write = () => audit({ db, address: null }, { action: "client.new" });
  await Promise.all([1, 2, 3].flatMap(() => [write(), sealEntries(db), write()]));
  expect(await sealed()).toMatchObject({ intact: true, entries: 2111 });
});

const CHANGES = {
  at: "at + interval '1 millisecond'",
  actor_id: "gen_random_uuid()",
  viewing_as: "gen_random_uuid()",
  address: "''",
  action: "'client.list'",
  outcome: "'denied'",
  records: "array[gen_random_uuid()]",
  subject: "'users'",
  fields: "'{}'",
  detail: `'{"名前": 1.5}'`,
};

test("a change to any column names the first altered entry", async () => {
  await company.sql(INSERT, [5]);
  await sealEntries(db);
  const [entry] = await company.sql("select * from audit limit 1");
  expect(["id", ...Object.keys(CHANGES)]).toEqual(Object.keys(entry));
  for (const [index, [column, value]] of Object.entries(CHANGES).entries()) {
    await tamper(`update audit set ${column} = ${value} where id = ${10 - index}`);
    expect((await verifyChain(db)).fault, column).toMatchObject({ kind: "altered", entry: `${10 - index}` });
  }
});

test.each([
  ["a removed entry", "delete from audit where id = 5", { kind: "missing", entry: "5" }],
  [
    "one removed with its link",
    "delete from audit where id = 2; delete from audit_chain where entry_id = 2",
    { kind: "missing", message: expect.stringContaining("before entry 3") },
  ],
  ["a removed link", "delete from audit_chain where entry_id = 5", { kind: "added", entry: "5" }],
  [
    "an entry slipped in",
    "insert into audit select 0, at, null, null, null, action, outcome, records, null, fields, detail from audit limit 1",
    { kind: "added", entry: "0" },
  ],
])("%s is found", async (_, statements, fault) => {
  await sealEntries(db);
  await tamper(statements);
  expect(await sealed()).toMatchObject({ intact: false, fault });
});

test.each([
  ["cut short", "delete from audit where id = 5; delete from audit_chain where entry_id = 5"],
  ["rewritten whole", "truncate audit_sealing, audit_chain; update audit set outcome = 'denied' where id = 2"],
])("a chain that was %s is found by a kept head alone", async (_, statements) => {
  const { head } = await sealed();
  await tamper(statements);
  expect((await sealed()).intact).toBe(true);
  expect((await sealed(head)).fault.kind).toBe("head-differs");
});

test("the hashed text is fixed, since stored chains and kept heads depend on it", async () => {
  await tamper(
    "truncate audit_sealing, audit_chain; delete from audit where id > 1; update audit set at = '2027-04-01 09:00:00.120+09'",
  );
  const text =
    '[1, "2027-04-01T00:00:00.12", null, null, null, "client.edit", "allowed", [], null, ["memo"], {"名前": 1.50}]';
  expect((await sealed()).head).toBe(formatHead(extend(START, text)));
});

test("the chain verifies and goes on after a backup and a restore", async () => {
  const { head } = await sealed();
  await company.sql(INSERT, [2]);
  const file = join(company.dataDir, "company.backup");
  expect((await runCommand("backup", file, ...location())).code).toBe(0);
  const copy = await restoredCompany(file);
  onTestFinished(() => copy.stop());
  await sealEntries(copy.server.services.db);
  // The eighth entry is the restore's own.
  expect(await verifyChain(copy.server.services.db, parseHead(head))).toMatchObject({ intact: true, entries: 8 });
});

test("the command prints a head, and fails once an entry has been altered", async () => {
  const verify = (...flags) => runCommand("audit", "verify", ...location(), ...flags);
  const { code, stdout } = await verify();
  expect([code, stdout]).toEqual([0, expect.stringContaining("intact: 5 entries")]);
  await tamper("update audit set outcome = 'denied' where id = 4");
  expect(await verify("--head", stdout.trim().split("\n").at(-1))).toMatchObject({
    code: 1,
    stdout: "The audit log is not intact. Entry 4 was altered.\n",
  });
});
