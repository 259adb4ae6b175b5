import type { Database } from "../db/database.ts";
import type { Tables } from "../db/tables.ts";
import { loadShares, type Shares } from "./shares.ts";
import { loadWorkspace, type Workspace } from "./workspace.ts";

/**
 * Caches the compiled workspace. Callers pass the revisions that they have just read from the database, and an outdated
 * copy is reloaded. No other invalidation is needed, however many servers there are.
 */
export class WorkspaceCache {
  readonly #db: Database;
  #cached: Workspace | undefined;
  #loading: Promise<Workspace> | undefined;
  #shares: Promise<Shares> | undefined;
  #joined: { settings: Workspace; workspace: Workspace } | undefined;

  constructor(db: Database) {
    this.#db = db;
  }

  /** The same object is given for as long as nothing has changed. */
  async at({ revision, shareRevision }: Tables["state"]): Promise<Workspace> {
    const [settings, shares] = await Promise.all([this.#settingsAt(revision), this.#sharesAt(shareRevision)]);
    if (this.#joined?.settings !== settings || this.#joined.workspace.shares !== shares) {
      this.#joined = { settings, workspace: { ...settings, shares } };
    }
    return this.#joined.workspace;
  }

  async #sharesAt(revision: number): Promise<Shares> {
    const asked = this.#shares;
    const shares = await asked?.catch(() => undefined);
    if (shares && shares.revision >= revision && Date.now() < shares.validUntil) return shares;
    // Another request may have begun a load while this one waited.
    if (asked === this.#shares) this.#shares = loadShares(this.#db, revision);
    else return this.#sharesAt(revision);
    return this.#shares;
  }

  async #settingsAt(revision: number): Promise<Workspace> {
    if (this.#cached?.revision === revision && Date.now() < this.#cached.validUntil) return this.#cached;
    // A load already under way may have begun before this revision was saved.
    const shared = await this.#loading;
    if (shared && shared.revision >= revision && Date.now() < shared.validUntil) return shared;
    this.#loading ??= loadWorkspace(this.#db).finally(() => {
      this.#loading = undefined;
    });
    this.#cached = await this.#loading;
    return this.#cached;
  }

  async latest(): Promise<Workspace> {
    return this.at(await this.#db.selectFrom("state").select(["revision", "shareRevision"]).executeTakeFirstOrThrow());
  }

  /**
   * Like `at`, but loads on the caller's transaction. It holds the settings lock, so waiting for a second connection
   * could deadlock.
   */
  async within(transaction: Database, revision: number): Promise<Workspace> {
    const cached = this.#cached;
    return cached?.revision === revision && Date.now() < cached.validUntil ? cached : loadWorkspace(transaction);
  }

  /** Stores a workspace so that the next request need not load it. Call it only after its transaction has committed. */
  keep(workspace: Workspace): void {
    this.#cached = workspace;
  }
}
