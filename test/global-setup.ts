import { mkdtemp, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { startEmbedded } from "../src/server/db/embedded/index.ts";

/** One real PostgreSQL for the whole run: the embedded one, or the one that SEKISHO_TEST_DATABASE_URL names. */
export default async function setup(project) {
  if (process.env.SEKISHO_TEST_DATABASE_URL) {
    project.provide("postgresUrl", process.env.SEKISHO_TEST_DATABASE_URL);
    return undefined;
  }
  const folder = await mkdtemp(join(tmpdir(), "sekisho-test-"));
  // Durability has its own tests, which start their own databases.
  const postgres = await startEmbedded(folder, { fsync: "off", full_page_writes: "off", shared_buffers: "128MB" });
  project.provide("postgresUrl", postgres.url);
  return async () => {
    await postgres.stop();
    await rm(folder, { recursive: true, force: true });
  };
}
