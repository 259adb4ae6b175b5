import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import pg from "pg";
import { errorCode, StartupError } from "../startup-error.ts";
import { chownToPostgres } from "./account.ts";
import { usableBinaries } from "./binaries.ts";
import { type Cluster, ensureCluster, runCluster, SUPERUSER, stopOrphan } from "./cluster.ts";
import { findHolder, lockFolder } from "./folder-lock.ts";
import { checkClusterVersion, majorVersion } from "./version.ts";

/** About ten seconds of restarts: time enough for a killed server's database to finish shutting down. */
const MAX_FAILED_STARTS = 30;

export interface Postgres {
  url: string;
  stop(): Promise<void>;
}

export function clusterFolder(dataDir: string): string {
  return join(dataDir, "postgres");
}

function socketUrl(runtimeDir: string): string {
  return `postgresql://${SUPERUSER}@localhost:5432/postgres?sslmode=disable&host=${encodeURIComponent(runtimeDir)}`;
}

/** The address of the database that another process is running in the data folder, if any. */
export async function findEmbedded(dataDir: string): Promise<string | null> {
  const runtimeDir = await findHolder(dataDir);
  return runtimeDir && socketUrl(runtimeDir);
}

export async function startEmbedded(dataDir: string, settings: Record<string, string> = {}): Promise<Postgres> {
  const folder = clusterFolder(dataDir);
  const lock = await lockFolder(dataDir, () => stopOrphan(folder));
  if (!lock) {
    const advice = (await findHolder(dataDir))
      ? ""
      : " It has a /tmp of its own: run commands inside its container or service.";
    throw new StartupError(`Another Sekisho is already using the data folder ${dataDir}.${advice}`);
  }
  let cluster: Cluster | undefined;
  const stop = async (): Promise<void> => {
    await cluster?.stop();
    await lock.release();
  };
  try {
    const bin = await usableBinaries(lock.runtimeDir);
    await checkClusterVersion(folder, await majorVersion(bin));
    await chownToPostgres(lock.runtimeDir);
    await ensureCluster(bin, folder);
    cluster = runCluster(bin, folder, lock.runtimeDir, settings);
    const url = socketUrl(lock.runtimeDir);
    await waitUntilReady(url, cluster);
    return { url, stop };
  } catch (error) {
    await stop();
    throw error;
  }
}

/** Waits without a time limit while PostgreSQL runs, since recovery after a crash takes as long as it takes. */
async function waitUntilReady(url: string, cluster: Cluster): Promise<void> {
  while (cluster.exits() < MAX_FAILED_STARTS) {
    const client = new pg.Client(url);
    try {
      await client.connect();
      return await client.end();
    } catch (error) {
      if (!/^(E[A-Z]+|57P0\d|undefined)$/.test(String(errorCode(error)))) throw error;
      await sleep(25);
    }
  }
  throw new StartupError(`The embedded database did not start: ${cluster.lastError()}`);
}
