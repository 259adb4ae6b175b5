import { mkdir, readFile, rename, writeFile } from "node:fs/promises";
import { join } from "node:path";
import { errorCode } from "../db/startup-error.ts";
import type { Config } from "./services.ts";
import { newToken } from "./tokens.ts";

// The key stays out of the database, so that a stolen backup does not give up the secrets in it.

const KEY_FILE = "secret.key";
/** The new key while a rotation is under way, or after one was cut short. */
const NEXT_KEY_FILE = "secret.key.next";

async function readKey(file: string): Promise<string | undefined> {
  const text = await readFile(file, "utf8").catch((error: unknown) => {
    if (errorCode(error) !== "ENOENT") throw error;
  });
  // An empty key would be one that anybody knows.
  if (text?.trim() === "") throw new Error(`${file} is empty.`);
  return text ?? undefined;
}

async function readOrCreateKey(dataDir: string, name: string, key = newToken()): Promise<string> {
  const file = join(dataDir, name);
  const existing = await readKey(file);
  if (existing) return existing;
  await mkdir(dataDir, { recursive: true, mode: 0o700 });
  await writeFile(file, `${key}\n`, { flag: "wx", mode: 0o600, flush: true }).catch((error: unknown) => {
    if (errorCode(error) !== "EEXIST") throw error;
  });
  return readOrCreateKey(dataDir, name, key);
}

/**
 * The key to encrypt with, and then any other that a stored secret may still have. The files are read each time, so
 * that a running server follows a rotation.
 */
export async function secretKeys({ secretKey, dataDir }: Config): Promise<[string, ...string[]]> {
  if (secretKey !== undefined) return [secretKey];
  const next = await readKey(join(dataDir, NEXT_KEY_FILE));
  const current = await readOrCreateKey(dataDir, KEY_FILE);
  return next ? [next, current] : [current];
}

/** Starts a rotation of the key file, or takes up one that was cut short. Gives the new key. */
export function prepareNextKey(dataDir: string, key?: string): Promise<string> {
  return readOrCreateKey(dataDir, NEXT_KEY_FILE, key);
}

/** Ends a rotation. Gives the file in which the old key is kept, since earlier backups need it. */
export async function adoptNextKey(dataDir: string): Promise<string> {
  const kept = join(dataDir, `${KEY_FILE}.until-${new Date().toISOString().replace(/[-:.]/g, "")}`);
  await writeFile(kept, await readFile(join(dataDir, KEY_FILE)), { flag: "wx", mode: 0o600, flush: true });
  await rename(join(dataDir, NEXT_KEY_FILE), join(dataDir, KEY_FILE));
  return kept;
}
