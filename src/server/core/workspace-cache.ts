import type { Database } from "../db/database.ts";
import { loadWorkspace, type Workspace } from "./workspace.ts";

/**
 * Keeps the compiled workspace. It is handed out only against a revision just read from the database,
 * which is all the invalidation there is, on one server or on ten.
 */
export class WorkspaceCache {
  readonly #db: Database;
  #kept: Workspace | undefined;
  #loading: Promise<Workspace> | undefined;

  constructor(db: Database) {
    this.#db = db;
  }

  async at(revision: number): Promise<Workspace> {
    if (this.#kept?.revision === revision && Date.now() < this.#kept.validUntil) return this.#kept;
    // A load already under way may have begun before this revision was saved.
    const shared = await this.#loading;
    if (shared && shared.revision >= revision && Date.now() < shared.validUntil) return shared;
    this.#loading ??= loadWorkspace(this.#db).finally(() => {
      this.#loading = undefined;
    });
    this.#kept = await this.#loading;
    return this.#kept;
  }

  async latest(): Promise<Workspace> {
    const { revision } = await this.#db.selectFrom("state").select("revision").executeTakeFirstOrThrow();
    return this.at(revision);
  }

  /** For a transaction that holds the settings lock, and so must not wait for another connection. */
  async within(transaction: Database, revision: number): Promise<Workspace> {
    const kept = this.#kept;
    return kept?.revision === revision && Date.now() < kept.validUntil ? kept : loadWorkspace(transaction);
  }

  /** Spares the next request a load. Only for a workspace whose transaction has committed. */
  keep(workspace: Workspace): void {
    this.#kept = workspace;
  }
}
