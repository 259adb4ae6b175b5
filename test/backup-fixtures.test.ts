import { basename } from "node:path";
import { fileURLToPath } from "node:url";
import { expect, onTestFinished, test } from "vitest";
import { recordMenus } from "../src/model/catalog.ts";
import { verifyBackup } from "../src/server/backup/read-file.ts";
import { publicContext } from "../src/server/core/context.ts";
import { migrationNames } from "../src/server/db/migrate.ts";
import { recoverAdministrator } from "../src/server/features/platform/setup/recover.ts";
import { restoredCompany } from "./backups.ts";
import { PASSWORD } from "./company.ts";

/** One backup of each schema, named for its last migration. They are never changed or removed: every later version must restore them all. */
const fixtures = Object.keys(import.meta.glob("./fixtures/backups/*.sekisho", { query: "?url" })).map((path) => [
  basename(path),
  fileURLToPath(new URL(path, import.meta.url)),
]);

async function signInAsNewAdministrator(company) {
  const email = "after-the-restore@example.com";
  const { url } = await recoverAdministrator(await publicContext(company.server.services), email);
  await company.anonymous().must("POST", "/password", { token: new URL(url).hash.slice(1), password: PASSWORD });
  company.admin = await company.signIn(email);
}

test("there is a backup to keep later versions to", () => {
  expect(fixtures.length).toBeGreaterThan(0);
});

test.each(fixtures)("%s is restored, migrated and served", async (name, file) => {
  const company = await restoredCompany(file);
  onTestFinished(() => company.stop());
  const migrations = await company.sql("select name from migrations");
  expect(migrations.map(({ name }) => name).sort()).toEqual(await migrationNames());

  await signInAsNewAdministrator(company);
  // Sharing came after the 18th migration, and an upgrade gives its rows to nobody.
  const { groups } = await company.admin.must("GET", "/policy");
  const allowed = groups.flatMap(({ allow }) => Object.keys(allow));
  expect(allowed.some((key) => /\.(share|see-confidential)$/.test(key))).toBe(Number.parseInt(name, 10) > 18);

  const reader = await company.addUser({ allow: await company.everything() });
  let found = 0;
  for (const { key } of recordMenus((await reader.must("GET", "/workspace")).catalog)) {
    const { items, total } = await reader.list(key, { limit: 1 });
    for (const { id } of items) await reader.must("GET", `/records/${key}/${id}`);
    found += total;
  }
  const [{ kept, live }] = await company.sql(
    "select count(*)::int as kept, count(*) filter (where deleted_at is null)::int as live from guarded.records",
  );
  const { tables } = await verifyBackup(file);
  expect(found).toBeGreaterThan(0);
  expect([found, kept]).toEqual([live, tables.find(({ name }) => name === "guarded.records").rows]);
});
