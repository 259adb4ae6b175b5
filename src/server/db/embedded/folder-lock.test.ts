import { mkdir, mkdtemp, readdir, readlink, rename, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { lockFolder } from "./folder-lock.ts";
import { startEmbedded } from "./index.ts";

test("a holder whose /tmp cannot be seen still holds the folder, however long its path", async () => {
  const parent = await mkdtemp(join(tmpdir(), "sekisho-lock-"));
  onTestFinished(() => rm(parent, { recursive: true }));
  const dataDir = join(parent, "long".repeat(30));
  await mkdir(dataDir);
  const { runtimeDir, release } = await lockFolder(dataDir, async () => undefined);
  await rename(runtimeDir, `${runtimeDir}-hidden`);
  await expect(startEmbedded(dataDir)).rejects.toThrow("run commands inside its container");
  await rename(`${runtimeDir}-hidden`, runtimeDir);
  expect(await readlink(join(dataDir, "running"))).toBe(runtimeDir);
  await release();
  expect(await readdir(dataDir)).toEqual([]);
});
