import { createHash, randomBytes } from "node:crypto";

/** A secret for a sign-in or a link. Only its hash is stored. */
export function newToken(): string {
  return randomBytes(32).toString("base64url");
}

/** A fast hash is enough: a token has 256 random bits. */
export function hashToken(token: string): string {
  return createHash("sha256").update(token).digest("hex");
}
