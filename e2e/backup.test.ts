import { existsSync } from "node:fs";
import { readFile, writeFile } from "node:fs/promises";
import { join } from "node:path";
import { afterAll, expect, test } from "vitest";
import { Commands } from "../test/command.ts";
import { useCompany } from "../test/company.ts";

const commands = new Commands();
afterAll(() => commands.clearUp());
const company = useCompany();

test("the commands move a running company from an external database into a data folder", async () => {
  const folder = await commands.folder();
  const [file, cut, data] = ["backup", "cut", "moved"].map((name) => join(folder, name));
  await company.admin.create("client", { name: "Aozora Systems" });
  const saved = await commands.run(["backup", file, "--database-url", company.database.url]);
  expect(saved).toMatchObject({ code: 0, stderr: expect.stringContaining("1  guarded.records") });

  await writeFile(cut, (await readFile(file)).subarray(0, -100));
  const refused = await commands.run(["restore", cut, "--data", data]);
  expect(refused).toMatchObject({ code: 1, stderr: `sekisho: ${cut} is damaged or cut short. Nothing was changed.\n` });
  expect(existsSync(data)).toBe(false);

  expect((await commands.run(["restore", file, "--data", data])).code).toBe(0);
  const admin = await (await commands.serve(["--data", data], {})).signIn();
  expect((await admin.list("client", { q: "aozora" })).total).toBe(1);
  const [again, over] = await Promise.all([
    commands.run(["backup", cut, "--data", data]),
    commands.run(["restore", file, "--data", data]),
  ]);
  expect([again.code, over.code, over.stderr]).toEqual([0, 1, expect.stringContaining("not empty")]);
});
