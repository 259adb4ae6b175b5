import type { Generated } from "kysely";
import type { ShareLevel } from "../../engine/index.ts";
import type { Database } from "../db/database.ts";

interface SharesTable {
  recordId: string;
  userId: string;
  giver: string;
  /** The menu that stores the record. */
  menu: string;
  level: ShareLevel;
  /** The actions of the level that the giver did not have on the record. */
  withheld: string[];
  until: Date | null;
  /** The record whose share this one was given along with. */
  alongWith: string | null;
  createdAt: Generated<Date>;
}

declare module "../db/tables.ts" {
  interface Tables {
    shares: SharesTable;
  }
}

export type LiveShare = Pick<SharesTable, "recordId" | "userId" | "menu" | "level" | "withheld" | "until">;

/** The shares in force at one instant. They change far more often than the policy, so they have their own revision. */
export interface Shares {
  revision: number;
  /** When the first of them ends, in epoch milliseconds. */
  validUntil: number;
  byUser: ReadonlyMap<string, readonly LiveShare[]>;
}

export const NO_SHARES: Shares = { revision: -1, validUntil: Number.POSITIVE_INFINITY, byUser: new Map() };

/** `revision` must have been read before this is called, so that the shares are never older than it says. */
export async function loadShares(db: Database, revision: number): Promise<Shares> {
  const rows = await db
    .selectFrom("shares")
    .select(["recordId", "userId", "menu", "level", "withheld", "until"])
    .where((row) => row("until", "is", null).or("until", ">", new Date()))
    .execute();
  const byUser = new Map<string, LiveShare[]>();
  let validUntil = Number.POSITIVE_INFINITY;
  for (const share of rows) {
    const ofUser = byUser.get(share.userId) ?? [];
    ofUser.push(share);
    byUser.set(share.userId, ofUser);
    validUntil = Math.min(validUntil, share.until?.getTime() ?? validUntil);
  }
  return { revision, validUntil, byUser };
}
