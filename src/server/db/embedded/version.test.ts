import { mkdir, mkdtemp, readdir, rm, writeFile } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { findOrStartPostgres, startPostgres } from "../location.ts";
import { usableBinaries } from "./binaries.ts";
import { majorVersion } from "./version.ts";

async function scratch() {
  const folder = await mkdtemp(join(tmpdir(), "sekisho-version-"));
  onTestFinished(() => rm(folder, { recursive: true }));
  return folder;
}

test("the embedded PostgreSQL opens the data folders of every release", async () => {
  const advice = "Released data folders are PostgreSQL 18's. Before changing this, make start-up convert them.";
  expect(await majorVersion(await usableBinaries(await scratch())), advice).toBe("18");
});

test.each([startPostgres, findOrStartPostgres])("a folder of another version is left alone (%#)", async (start) => {
  const dataDir = await scratch();
  await mkdir(join(dataDir, "postgres"));
  await writeFile(join(dataDir, "postgres", "PG_VERSION"), "17\n");
  await expect(start({ dataDir })).rejects.toThrow(/made by PostgreSQL 17.*embeds PostgreSQL 18.*sekisho backup FILE/);
  expect(await readdir(join(dataDir, "postgres"))).toEqual(["PG_VERSION"]);
});

test("a program whose loader is missing, as glibc's is on Alpine Linux, is explained", async () => {
  const bin = await scratch();
  await writeFile(join(bin, "postgres"), `#!${join(bin, "no-such-loader")}\n`, { mode: 0o755 });
  await expect(majorVersion(bin)).rejects.toThrow(/cannot run here\. It needs glibc.*--database-url\.$/);
});
