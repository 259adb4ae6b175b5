import { execFile } from "node:child_process";
import { existsSync } from "node:fs";
import { readFile, writeFile } from "node:fs/promises";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { expect, test } from "vitest";
import { verifyBackup } from "../src/server/backup/read-file.ts";
import { useCompany } from "../test/company.ts";

const COMMAND = fileURLToPath(new URL("../dist/cli/main.js", import.meta.url));
const company = useCompany();

function sekisho(...args) {
  return new Promise((resolve) => {
    execFile(process.execPath, [COMMAND, ...args], { env: {} }, (error, stdout, stderr) =>
      resolve({ code: error?.code ?? 0, stdout, stderr }),
    );
  });
}

test("the commands move a running company from an external database into a data folder", async () => {
  const [file, cut, data] = ["backup", "cut", "moved"].map((name) => join(company.dataDir, name));
  await company.admin.create("client", { name: "Aozora Systems" });
  const saved = await sekisho("backup", file, "--database-url", company.database.url);
  expect(saved).toMatchObject({ code: 0, stderr: expect.stringContaining("1  guarded.records") });

  await writeFile(cut, (await readFile(file)).subarray(0, -100));
  const refused = await sekisho("restore", cut, "--data", data);
  expect(refused).toMatchObject({ code: 1, stderr: `sekisho: ${cut} is damaged or cut short. Nothing was changed.\n` });
  expect(existsSync(data)).toBe(false);

  expect((await sekisho("restore", file, "--data", data)).code).toBe(0);
  expect((await sekisho("backup", file, "--data", data)).code).toBe(0);
  const { tables } = await verifyBackup(file);
  expect(tables.find(({ name }) => name === "guarded.records").rows).toBe(1);
});
