import { existsSync } from "node:fs";
import { access, constants, mkdir } from "node:fs/promises";
import pg from "pg";
import { clusterFolder, findEmbedded, type Postgres, startEmbedded } from "./embedded/index.ts";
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

/** Validates `--database-url`. The error never quotes the URL, which may hold a password. */
function checkUrl(url: string): void {
  if (!/^postgres(ql)?:\/\//.test(url)) throw new StartupError("--database-url must begin with postgresql://.");
  try {
    new pg.Client(url);
  } catch (error) {
    const cause =
      errorCode(error) === "ENOENT"
        ? "A certificate file that it names is missing."
        : "Percent-encode its password, or give that as PGPASSWORD.";
    throw new StartupError(`--database-url cannot be read. ${cause}`);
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
    checkUrl(databaseUrl);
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
