import { createHash } from "node:crypto";
import { sql } from "kysely";

declare module "../../../db/tables.ts" {
  interface Tables {
    auditChain: { position: string; entryId: string; hash: Buffer };
    auditSealing: { settled: string };
  }
}

/** The last link of the hash chain. Its hash depends on every entry before it. */
export interface Head {
  position: number;
  hash: Buffer;
}

export const START: Head = { position: 0, hash: Buffer.alloc(32) };
export const BATCH = 1000;

/**
 * The text that is hashed for the audit row aliased `a`. Never change it, because stored chains depend on it. It is the
 * same under any connection settings.
 */
export const ENTRY_TEXT = sql<string>`jsonb_build_array(
  a.id, a.at at time zone 'UTC', a.actor_id, a.viewing_as, a.address, a.action, a.outcome,
  a.records, a.subject, a.fields, a.detail)::text`;

export function extend({ position, hash }: Head, entryText: string): Head {
  return { position: position + 1, hash: createHash("sha256").update(hash).update(entryText).digest() };
}

export function formatHead({ position, hash }: Head): string {
  return `${position}:${hash.toString("hex")}`;
}

export function parseHead(text: string): Head | undefined {
  const [, position, hash] = /^(\d{1,15}):([0-9a-f]{64})$/i.exec(text.trim()) ?? [];
  return hash === undefined ? undefined : { position: Number(position), hash: Buffer.from(hash, "hex") };
}
