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

/** What a feature needs to erase its own copies of erased values. Neither part is checked, so neither may reach a user. */
export interface Erasure {
  /** Every value that the erased records held, now or earlier. */
  values: string[];
  /** Whether a keyword search for the phrase would still find a record of anyone's. */
  findsAnyRecord(phrase: string): Promise<boolean>;
}

/** Where a feature can take part in another's work. Each runs inside that work's transaction. */
export interface Hooks {
  afterSave?(context: Context, menu: string, action: string, records: SavedRecord[]): Promise<void>;
  /** The record `merged` is in the bin, and what linked to it now links to `survivor`. */
  afterMerge?(context: Context, ids: { survivor: string; merged: string }): Promise<void>;
  afterErase?(context: Context, erasure: Erasure): Promise<void>;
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
