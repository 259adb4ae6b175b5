import { existsSync } from "node:fs";
import { access, constants, mkdir } from "node:fs/promises";
import { clusterFolder, findEmbedded, type Postgres, startEmbedded } from "./embedded/index.ts";
import { checkExternal } from "./external.ts";
import { errorCode, StartupError } from "./startup-error.ts";

/** Where a company's data lives. */
export interface Location {
  dataDir: string;
  /** An external PostgreSQL. Without it, the embedded one runs in the data folder. */
  databaseUrl?: string;
}

async function prepareDataFolder(dataDir: string): Promise<void> {
  try {
    await mkdir(dataDir, { recursive: true, mode: 0o700 });
    await access(dataDir, constants.W_OK | constants.X_OK);
  } catch (error) {
    throw new StartupError(
      `Cannot write to the data folder ${dataDir} (${errorCode(error)}). Choose another with --data.`,
    );
  }
}

function runningElsewhere(url: string): Postgres {
  return { url, stop: () => Promise.resolve() };
}

/**
 * Starts the embedded PostgreSQL, unless an external one is configured. Fails if another process is using the data
 * folder.
 */
export async function startPostgres({ dataDir, databaseUrl }: Location): Promise<Postgres> {
  if (databaseUrl) {
    await checkExternal(databaseUrl);
    return runningElsewhere(databaseUrl);
  }
  await prepareDataFolder(dataDir);
  return startEmbedded(dataDir);
}

/**
 * For a command that works on existing data: uses the running server's database, or starts it if no server is running.
 */
export async function findOrStartPostgres(location: Location): Promise<Postgres> {
  if (location.databaseUrl) return startPostgres(location);
  if (!existsSync(clusterFolder(location.dataDir))) {
    throw new StartupError(`${location.dataDir} holds no Sekisho data. Name the server's folder with --data.`);
  }
  const url = await findEmbedded(location.dataDir);
  return url ? runningElsewhere(url) : startPostgres(location);
}
