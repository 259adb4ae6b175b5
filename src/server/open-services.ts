import type pg from "pg";
import { seedFirstStart } from "./core/first-start.ts";
import type { Logger } from "./core/log.ts";
import type { Config, Services } from "./core/services.ts";
import { WorkspaceCache } from "./core/workspace-cache.ts";
import { createDatabase, createPool } from "./db/database.ts";
import type { Postgres } from "./db/embedded/index.ts";
import { migrate } from "./db/migrate.ts";
import { type Feature, loadFeatures } from "./features/feature.ts";

export interface OpenServices {
  services: Services;
  features: Feature[];
  pool: pg.Pool;
  /** Also stops the database, if this process started it. */
  close(): Promise<void>;
}

interface Options {
  config: Config;
  log: Logger;
  onQuery?: (statement: string) => void;
}

/** Brings a database up to date and wires up what a server or a command needs to work on it. */
export async function openServices(postgres: Postgres, { config, log, onQuery }: Options): Promise<OpenServices> {
  const pool = createPool(postgres.url);
  const close = async (): Promise<void> => {
    await pool.end();
    await postgres.stop();
  };
  try {
    const [features] = await Promise.all([loadFeatures(), migrate(pool)]);
    const db = createDatabase(pool, onQuery);
    const hooks = features.flatMap((feature) => feature.hooks ?? []);
    const services: Services = { config, db, log, hooks, workspaces: new WorkspaceCache(db) };
    await seedFirstStart(services);
    return { services, features, pool, close };
  } catch (error) {
    await close();
    throw error;
  }
}
