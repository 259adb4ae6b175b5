import { randomBytes, randomUUID } from "node:crypto";
import { mkdir, readdir, readFile, stat, writeFile } from "node:fs/promises";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { Encrypter } from "age-encryption";
import { beforeAll, describe, expect, onTestFinished, test, vi } from "vitest";
import { restoredCompany } from "../../../test/backups.ts";
import { useCompany } from "../../../test/company.ts";
import { createDatabase, query } from "../../../test/database.ts";
import { createOneOfEach } from "../../../test/records.ts";
import { Smtp } from "../../../test/smtp.ts";
import { finished } from "../../../test/tasks.ts";
import { applyMigrations, migrationNames } from "../db/migrate.ts";
import { startServer } from "../server.ts";
import { backUp } from "./backup.ts";
import { withConnection } from "./connection.ts";
import { verifyBackup } from "./read-file.ts";
import { restore } from "./restore.ts";
import { listLoadBlockers, listObjects } from "./schema.ts";
import { writeBackupFile } from "./write-file.ts";

const AWKWARD = 'tab\t, line\n\\.\n\\N "引用" 𠮷';
const FILE_BYTES = randomBytes(300_000);

const company = useCompany();
const inFolder = (name) => join(company.dataDir, name);
let file;
let records;
let attachment;
let link;
let mailing;

async function newDatabase(migrations) {
  const { url, drop } = await createDatabase();
  onTestFinished(drop);
  if (!migrations) return url;
  await withConnection(url, "", async (client) => {
    await client.query("begin");
    await applyMigrations(client, migrations);
    await client.query("commit");
  });
  return url;
}

const objectsOf = (url) => withConnection(url, "", listObjects);
const rowsOf = (url, table) => query(url, `select t::text from ${table} t order by 1`);

/** The backup with a valid checksum around whatever `edit` makes of it. */
async function rewritten(edit) {
  const [bytes, manifest] = [await readFile(file), await verifyBackup(file)];
  const edited = inFolder(randomUUID());
  await writeBackupFile(edited, async (writer) => {
    await writer.write(bytes.subarray(writer.size()));
    await edit(manifest, writer);
    return manifest;
  });
  return edited;
}

beforeAll(async () => {
  const { admin } = company;
  await company.addDepartment("Tokyo", await company.addDepartment("Sales"));
  records = await createOneOfEach(admin);
  await admin.must("PATCH", `/records/person/${records.person.id}`, { values: { memo: AWKWARD } });
  attachment = await admin.must("POST", `/records/person/${records.person.id}/attachments?filename=cv.pdf`, FILE_BYTES);
  await company.protect("resume", "currentSalary");
  link = await admin.must("POST", `/users/${admin.id}/password-link`);
  const away = await new Smtp().start();
  await away.stop();
  await admin.must("PUT", "/settings/smtp", { ...away.settings, user: "" });
  mailing = await admin.must("POST", `/records/person/${records.person.id}/mail`, {
    to: ["{{email}}"],
    subject: "Hello",
    body: "",
  });
  await vi.waitUntil(
    async () => (await company.sql("select from tasks where state = 'queued' and due_at > now()")).length,
    60_000,
  );
  await company.sql("update tasks set due_at = 'infinity'");
  file = inFolder("company.sekisho");
  await backUp(company.database.url, file);
});

test("a restored company has the same rows and rules, and goes on working", async () => {
  expect((await stat(file)).mode & 0o777).toBe(0o600);
  const copy = await restoredCompany(file, async ({ database }) => {
    for (const table of ["settings", "groups", "departments", "guarded.records", "guarded.history"]) {
      expect(await rowsOf(database.url, table), table).toEqual(await rowsOf(company.database.url, table));
    }
    const rulesOf = async (url) =>
      (await withConnection(url, "", listLoadBlockers)).map(({ putBack }) => putBack).sort();
    expect(await rulesOf(database.url)).toEqual(await rulesOf(await newDatabase(await migrationNames())));
  });
  onTestFinished(() => copy.stop());
  expect((await Object.assign(copy.anonymous(), { cookie: company.admin.cookie }).get("/me")).status).toBe(401);

  const admin = await copy.signIn(company.admin.email);
  const person = `/records/person/${records.person.id}`;
  expect((await admin.get(`${person}/attachments/${attachment.id}`)).bytes.equals(FILE_BYTES)).toBe(true);
  expect((await admin.must("PATCH", person, { values: { kana: "ノア" } })).values.memo).toBe(AWKWARD);
  expect((await admin.list("person", { q: "finch" })).total).toBe(1);
  const password = { token: new URL(link.url).hash.slice(1), password: "a password that is too late" };
  expect((await copy.anonymous().post("/password", password)).body.code).toBe("link-expired");
  await copy.sql("update tasks set due_at = now()");
  await finished(admin, mailing.id);
  expect((await admin.must("GET", `/mail/results/${mailing.id}`)).items).toMatchObject([{ reason: "uncertain" }]);
  expect(await copy.sql("select from audit where action = 'backup.restore'")).toHaveLength(1);
  expect(await company.sql("select from audit where action = 'backup.create'")).toHaveLength(1);
});

test("an encrypted backup shows nothing, and restores only whole and with its passphrase", async () => {
  const [encrypted, passphrase] = [inFolder("company.age"), "梅の花 and a paper lantern"];
  const { url } = company.database;
  await expect(backUp(url, encrypted, { passphrase: "too short" })).rejects.toThrow("at least 12 characters");
  await backUp(url, encrypted, { passphrase });
  const bytes = await readFile(encrypted);
  expect(bytes.toString("latin1")).toMatch(/^age-encryption\.org\/v1\n-> scrypt /);
  expect(bytes.toString("latin1")).not.toMatch(/Sekisho|guarded/);

  await expect(verifyBackup(encrypted)).rejects.toThrow("is encrypted. Give --passphrase-file");
  await expect(backUp(url, encrypted)).rejects.toThrow("is encrypted");
  expect((await verifyBackup(encrypted, passphrase)).migrations.toSorted()).toEqual(await migrationNames());

  // Deriving the real key takes seconds on purpose, so the rest uses a file with a cheap one.
  const encrypter = new Encrypter();
  encrypter.setPassphrase(passphrase);
  encrypter.setScryptWorkFactor(4);
  const cheap = await encrypter.encrypt(await readFile(file));
  await writeFile(encrypted, cheap.subarray(0, -20));
  await expect(verifyBackup(encrypted, passphrase)).rejects.toThrow("is damaged or cut short");
  await writeFile(encrypted, cheap);
  await expect(verifyBackup(encrypted, "another passphrase")).rejects.toThrow("The passphrase does not open");
  const copy = await newDatabase();
  await restore(copy, await verifyBackup(encrypted, passphrase));
  expect(await rowsOf(copy, "guarded.attachments")).toEqual(await rowsOf(url, "guarded.attachments"));
});

test("what is committed after a backup has begun is not in it", async () => {
  const url = await newDatabase((await migrationNames()).slice(0, 2));
  const waiting = "select from pg_stat_activity where datname = current_database() and wait_event_type = 'Lock'";
  const { tables } = await withConnection(url, "", async (client) => {
    await client.query("begin; lock table throttles; insert into throttles values ('late', 1, now())");
    const running = backUp(url, inFolder("busy"));
    await expect.poll(() => query(url, waiting)).toHaveLength(1);
    await client.query("commit");
    return running;
  });
  expect(tables.find(({ name }) => name === "throttles").rows).toBe(0);
});

test("an older backup is migrated on, by a role that is no superuser and has a schema of its own", async () => {
  const older = await newDatabase((await migrationNames()).slice(0, 2));
  await query(older, "insert into departments (name) values ('Old'); create table notes (text text)");
  await backUp(older, inFolder("older"));

  const role = `role_${randomBytes(8).toString("hex")}`;
  onTestFinished(() => company.sql(`drop role ${role}`));
  const url = new URL(await newDatabase());
  await query(
    url.href,
    `create role ${role} login password 'test'; create schema authorization ${role};
    grant create on database ${url.pathname.slice(1)} to ${role}`,
  );
  Object.assign(url, { username: role, password: "test" });
  const warnings = await restore(url.href, await verifyBackup(inFolder("older")));
  expect(warnings).toEqual(["The table notes is not Sekisho's, and was left out."]);
  expect(await query(url.href, "select name from departments")).toEqual([{ name: "Old" }]);
  const again = await backUp(url.href, inFolder("older"));
  expect(again.migrations.toSorted()).toEqual(await migrationNames());
  expect(again.tables.find(({ name }) => name === "departments").rows).toBe(1);
});

test("a backup larger than what is kept in memory is verified", async () => {
  const large = await rewritten((_, writer) => writer.write(Buffer.alloc(10 * 1024 ** 2)));
  expect((await verifyBackup(large)).tables).toEqual((await verifyBackup(file)).tables);
});

describe("a restore refuses", () => {
  test("a database that holds a company, or anything of anyone else's", async () => {
    const backup = await verifyBackup(file);
    await expect(restore(company.database.url, backup)).rejects.toThrow("it holds a company's data");
    for (const url of [await newDatabase(), await newDatabase(await migrationNames())]) {
      await query(url, "create table ledger as select 1 as entry");
      await expect(restore(url, backup)).rejects.toThrow("it holds the table public.ledger");
      expect(await query(url, "select * from ledger")).toEqual([{ entry: 1 }]);
    }
  });

  test("a file that is cut short or changed anywhere", async () => {
    const bytes = await readFile(file);
    const places = [40, bytes.length >> 1, bytes.length - 200, bytes.length - 70, bytes.length - 1];
    for (const at of places) {
      for (const damaged of [bytes.subarray(0, at), bytes.with(at, bytes[at] ^ 1)]) {
        await writeFile(inFolder("damaged"), damaged);
        await expect(verifyBackup(inFolder("damaged"))).rejects.toThrow("is damaged or cut short");
      }
    }
    await writeFile(inFolder("damaged"), "");
    await expect(verifyBackup(inFolder("damaged"))).rejects.toThrow("is not a Sekisho backup");
  });

  test("a backup of a later version", async () => {
    const later = await rewritten(({ migrations }) => migrations.push("999-later.sql"));
    await expect(verifyBackup(later)).rejects.toThrow("newer than this Sekisho (it has migration 999-later.sql)");
    await writeFile(later, "Sekisho backup 2\n");
    await expect(verifyBackup(later)).rejects.toThrow("newer than this Sekisho (it has format 2)");
  });

  test("rows that do not hold together, and leaves the database as it was", async () => {
    const withoutUsers = await rewritten(async ({ tables }, writer) => {
      const nothing = gzipSync("");
      Object.assign(
        tables.find(({ name }) => name === "users"),
        { rows: 0, start: writer.size(), bytes: nothing.length },
      );
      await writer.write(nothing);
    });
    const url = await newDatabase();
    await expect(restore(url, await verifyBackup(withoutUsers))).rejects.toThrow(/nothing was changed.*foreign key/);
    expect(await objectsOf(url)).toEqual([]);
  });
});

test("a backup that fails leaves the earlier one and nothing else, and never replaces another kind of file", async () => {
  const folder = inFolder("nightly");
  const [earlier, other] = [join(folder, "earlier"), join(folder, "notes.txt")];
  await mkdir(folder);
  await writeFile(earlier, await readFile(file));
  await writeFile(other, "Not a backup");
  const interruption = new AbortController();
  const progress = (table) => table === "guarded.attachments" && interruption.abort();
  const { url } = company.database;

  await expect(backUp(url, earlier, { progress, signal: interruption.signal })).rejects.toThrow("The backup failed");
  await expect(backUp(await newDatabase(), earlier)).rejects.toThrow("holds no Sekisho data");
  await expect(backUp(url, other)).rejects.toThrow("exists and is not a Sekisho backup");
  await expect(backUp(url, join(folder, "missing", "file"))).rejects.toThrow("Cannot write to");
  expect((await readdir(folder)).sort()).toEqual(["earlier", "notes.txt"]);
  expect((await readFile(earlier)).equals(await readFile(file))).toBe(true);
});

test("a server refuses a database newer than itself", async () => {
  const databaseUrl = await newDatabase(await migrationNames());
  await query(databaseUrl, "insert into migrations (name) values ('999-later.sql')");
  await expect(startServer({ ...company.options, databaseUrl })).rejects.toThrow("newer than this Sekisho");
});
