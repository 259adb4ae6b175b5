import { createCipheriv, createDecipheriv, hkdfSync, randomBytes } from "node:crypto";
import { mkdir, readFile, writeFile } from "node:fs/promises";
import { join } from "node:path";
import { errorCode } from "../db/startup-error.ts";
import { Problem } from "./problem.ts";
import type { Config } from "./services.ts";
import { newToken } from "./tokens.ts";

const KEY_FILE = "secret.key";
const CIPHER = "aes-256-gcm";
const TAG = { authTagLength: 16 };

/** The key stays out of the database, so that a stolen backup does not give up the secrets in it. */
async function loadKey({ secretKey, dataDir }: Config): Promise<Buffer> {
  let material = secretKey;
  if (material === undefined) {
    const file = join(dataDir, KEY_FILE);
    await mkdir(dataDir, { recursive: true, mode: 0o700 });
    await writeFile(file, `${newToken()}\n`, { flag: "wx", mode: 0o600, flush: true }).catch((error: unknown) => {
      if (errorCode(error) !== "EEXIST") throw error;
    });
    material = await readFile(file, "utf8");
    // An empty key would be one that anybody knows.
    if (material.trim() === "") throw new Error(`${file} is empty.`);
  }
  return Buffer.from(hkdfSync("sha256", material.trim(), "", "sekisho stored secrets", 32));
}

const keys = new WeakMap<Config, Promise<Buffer>>();

function keyOf(config: Config): Promise<Buffer> {
  const key = keys.get(config) ?? loadKey(config);
  keys.set(config, key);
  key.catch(() => keys.delete(config));
  return key;
}

/** Encrypts a secret, such as an SMTP password, for storing in the database. */
export async function sealSecret(config: Config, secret: string): Promise<string> {
  const nonce = randomBytes(12);
  const cipher = createCipheriv(CIPHER, await keyOf(config), nonce, TAG);
  const body = Buffer.concat([cipher.update(secret, "utf8"), cipher.final()]);
  return ["v1", ...[nonce, body, cipher.getAuthTag()].map((part) => part.toString("base64url"))].join(".");
}

/** Decrypts the result of `sealSecret`. Fails with a 503 if this server has a different key. */
export async function openSecret(config: Config, sealed: string): Promise<string> {
  const key = await keyOf(config);
  const part = (index: number): Buffer => Buffer.from(sealed.split(".")[index] ?? "", "base64url");
  try {
    const decipher = createDecipheriv(CIPHER, key, part(1), TAG).setAuthTag(part(3));
    return Buffer.concat([decipher.update(part(2)), decipher.final()]).toString("utf8");
  } catch {
    throw new Problem(503, "wrong-secret-key", "A stored secret was encrypted with another key than this server's.");
  }
}
