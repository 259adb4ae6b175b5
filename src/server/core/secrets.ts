import { createCipheriv, createDecipheriv, hkdfSync, randomBytes } from "node:crypto";
import { Problem } from "./problem.ts";
import { secretKeys } from "./secret-key.ts";
import type { Config } from "./services.ts";

const CIPHER = "aes-256-gcm";
const TAG = { authTagLength: 16 };

function cipherKey(key: string): Buffer {
  return Buffer.from(hkdfSync("sha256", key.trim(), "", "sekisho stored secrets", 32));
}

export function sealWith(key: string, secret: string): string {
  const nonce = randomBytes(12);
  const cipher = createCipheriv(CIPHER, cipherKey(key), nonce, TAG);
  const body = Buffer.concat([cipher.update(secret, "utf8"), cipher.final()]);
  return ["v1", ...[nonce, body, cipher.getAuthTag()].map((part) => part.toString("base64url"))].join(".");
}

/** Undefined if the secret was encrypted with none of these keys. */
export function openWith(keys: readonly string[], sealed: string): string | undefined {
  const part = (index: number): Buffer => Buffer.from(sealed.split(".")[index] ?? "", "base64url");
  for (const key of keys) {
    try {
      const decipher = createDecipheriv(CIPHER, cipherKey(key), part(1), TAG).setAuthTag(part(3));
      return Buffer.concat([decipher.update(part(2)), decipher.final()]).toString("utf8");
    } catch {
      // The tag does not match, so the key is another.
    }
  }
  return undefined;
}

/**
 * Encrypts a secret, such as an SMTP password, for storing in the database. In a setting, store it under a name that
 * begins with `sealed`, which is how a rotation of the key finds it.
 */
export async function sealSecret(config: Config, secret: string): Promise<string> {
  return sealWith((await secretKeys(config))[0], secret);
}

/** Decrypts the result of `sealSecret`. Fails with a 503 if this server has a different key. */
export async function openSecret(config: Config, sealed: string): Promise<string> {
  const secret = openWith(await secretKeys(config), sealed);
  if (secret !== undefined) return secret;
  throw new Problem(503, "wrong-secret-key", "A stored secret was encrypted with another key than this server's.");
}
