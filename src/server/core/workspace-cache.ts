import type { Database } from "../db/database.ts";
import { loadWorkspace, type Workspace } from "./workspace.ts";

/**
 * Caches the compiled workspace. Callers pass the revision that they have just read from the database, and an outdated
 * copy is reloaded. No other invalidation is needed, however many servers there are.
 */
export class WorkspaceCache {
  readonly #db: Database;
  #cached: Workspace | undefined;
  #loading: Promise<Workspace> | undefined;

  constructor(db: Database) {
    this.#db = db;
  }

  async at(revision: number): Promise<Workspace> {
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
    const { revision } = await this.#db.selectFrom("state").select("revision").executeTakeFirstOrThrow();
    return this.at(revision);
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
