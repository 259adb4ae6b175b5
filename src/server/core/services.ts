import type { Database } from "../db/database.ts";
import type { Location } from "../db/location.ts";
import type { Context, PublicContext } from "./context.ts";
import type { Logger } from "./log.ts";
import type { Workspace } from "./workspace.ts";
import type { WorkspaceCache } from "./workspace-cache.ts";

export interface Config extends Location {
  /** The ranges whose forwarding headers are believed. */
  trustProxy: string[];
  /** The address that people open, for links in mail and on the terminal. Never taken from a request. */
  publicUrl: string;
  /** The key for stored secrets. Without it, one is kept in the data folder. */
  secretKey?: string;
}

/** A record that was just stored. It carries no values: a hook reads what it needs through the guard. */
export interface SavedRecord {
  id: string;
  created: boolean;
  phase: string | null;
  changed: string[];
}

export interface TypedSearch {
  phrase: string;
  at: Date;
}

/**
 * The records that are about to be erased, and ways for a feature to find its copies of their values. The answers
 * are not checked against anyone's rights, so they are for erasing and must not reach a user.
 */
export interface Erasure {
  ids: string[];
  /** The text with "…" for each name, email address and phone number that the records hold or once held. */
  redact(text: string): string;
  /** Whether one of the records had held a word of the phrase by the time that it was typed. */
  heldPartOf(search: TypedSearch): boolean;
  /** Whether a record that stays had held all of it by then: one of `found`, or one that its keywords find now. */
  isHeldElsewhere(search: TypedSearch, found: string[]): Promise<boolean>;
}

/** Where a feature can take part in another's work. Each runs inside that work's transaction. */
export interface Hooks {
  afterSave?(context: Context, menu: string, action: string, records: SavedRecord[]): Promise<void>;
  /** The record `merged` is in the bin, and what linked to it now links to `survivor`. */
  afterMerge?(context: Context, ids: { survivor: string; merged: string }): Promise<void>;
  beforeErase?(context: Context, erasure: Erasure): Promise<void>;
  /** `context.workspace` is the one after the change. */
  afterSettingsChange?(context: PublicContext & Partial<Context>, before: Workspace, note?: string): Promise<void>;
}

/** What lives as long as the server does. */
export interface Services {
  config: Config;
  db: Database;
  log: Logger;
  workspaces: WorkspaceCache;
  hooks: readonly Hooks[];
}
