import { readdir, readFile, writeFile } from "node:fs/promises";
import { join } from "node:path";
import { afterAll, beforeAll, expect, test } from "vitest";
import { Commands } from "../../../../../test/command.ts";
import { PASSWORD, useCompany } from "../../../../../test/company.ts";
import { Smtp } from "../../../../../test/smtp.ts";
import { codeFor, enrol } from "../../../../../test/two-step.ts";
import { publicContext } from "../../../core/context.ts";
import { prepareNextKey } from "../../../core/secret-key.ts";
import { openWith } from "../../../core/secrets.ts";
import { rotateSecretKey } from "./rotate-key.ts";

const company = useCompany();
const smtp = new Smtp();
const keyIn = (name) => readFile(join(company.dataDir, name), "utf8");
let mia;
let secret;

beforeAll(async () => {
  await company.admin.must("PUT", "/settings/smtp", (await smtp.start()).settings);
  mia = await company.addUser();
  ({ secret } = await enrol(mia));
});
afterAll(() => smtp.stop());

/** Every encrypted text in any table, so that a new kind of secret that the rotation misses is noticed. */
async function storedSecrets() {
  const tables = await company.sql("select tablename from pg_tables where schemaname = 'public'");
  const rows = await company.sql(tables.map(({ tablename }) => `select t::text from ${tablename} t`).join(" union "));
  return rows.flatMap(({ t }) => t.match(/v1\.[\w-]{16}\.[\w-]+\.[\w-]{22}/g) ?? []);
}

const opensWith = async (key) => (await storedSecrets()).map((sealed) => openWith([key], sealed) !== undefined);
const sendsMail = async () =>
  (await company.admin.must("POST", "/settings/smtp/test", { ...smtp.settings, password: undefined })).sent;

async function rotate(secretKey, givenKey) {
  const { services } = company.server;
  return rotateSecretKey(await publicContext({ ...services, config: { ...services.config, secretKey } }), givenKey);
}

test("the command re-encrypts every secret while the server runs, and keeps the old key", async () => {
  const old = await keyIn("secret.key");
  const location = ["--data", company.dataDir, "--database-url", company.database.url];
  const { code, stdout } = await new Commands().run(["admin", "rotate-key", ...location]);
  expect([code, stdout]).toEqual([0, expect.stringContaining("with the new key: 2.")]);
  expect([await opensWith(old), await opensWith(await keyIn("secret.key"))]).toEqual([
    [false, false],
    [true, true],
  ]);
  expect(await keyIn(/secret\.key\.until-\w+/.exec(stdout)[0])).toBe(old);
  expect(await sendsMail()).toBe(true);
  const credentials = { email: mia.email, password: PASSWORD, code: codeFor(secret, 30) };
  expect((await company.anonymous().post("/session", credentials)).status).toBe(200);
  expect(await company.sql("select from audit where action = 'secret-key.rotate'")).toHaveLength(1);
});

test("a rotation that was cut short leaves everything working, and is finished by the next", async () => {
  const next = await prepareNextKey(company.dataDir);
  await company.admin.must("PUT", "/settings/smtp", smtp.settings);
  expect([(await opensWith(next)).sort(), await sendsMail()]).toEqual([[false, true], true]);
  await rotate();
  expect([await keyIn("secret.key"), await opensWith(next)]).toEqual([next, [true, true]]);
  expect(await readdir(company.dataDir)).not.toContain("secret.key.next");
});

test("a key from the environment needs a new one, and a wrong key changes nothing", async () => {
  const [present, fresh, before] = [await keyIn("secret.key"), "n".repeat(32), await storedSecrets()];
  await expect(rotate(present)).rejects.toThrow("Set SEKISHO_NEW_SECRET_KEY");
  await expect(rotate(present, "short")).rejects.toThrow("at least 32 characters");
  await expect(rotate("another key", fresh)).rejects.toThrow(`smtp setting, the two-step sign-in of ${mia.email}`);
  expect((await storedSecrets()).sort()).toEqual(before.sort());

  expect(await rotate(present, fresh)).toEqual({ secrets: 2 });
  await writeFile(join(company.dataDir, "secret.key"), fresh);
  expect([await opensWith(fresh), await sendsMail()]).toEqual([[true, true], true]);
});
