import type { Language } from "../../model/language.ts";
import type { Database } from "../db/database.ts";
import type { Services } from "./services.ts";
import type { Workspace, WorkspaceUser } from "./workspace.ts";

/** What a request has before anyone is signed in. */
export interface PublicContext {
  db: Database;
  services: Services;
  workspace: Workspace;
  /** Where the request came from. Null for a command on the server's own machine. */
  address: string | null;
}

export interface Actor {
  id: string;
  name: string;
  kind: "person" | "app";
  type: "admin" | "standard";
  language: Language;
  /** The first is the primary one. */
  departments: readonly string[];
  /** During "View as", the administrator who is viewing as this user. Only what both of them may see is visible. */
  viewer?: { id: string; name: string };
  sessionId?: string;
  /** Set for an action that a share never widens, such as Export. */
  ignoresShares?: boolean;
  /** Set while the actor undoes a task: by permission, the records that the task gave away and the undo may return. */
  undoing?: ReadonlyMap<string, ReadonlySet<string>>;
}

/** Who is acting, under which policy, on which connection. Everything in the guard takes one. */
export interface Context extends PublicContext {
  actor: Actor;
}

export function toActor({ company }: Workspace, user: WorkspaceUser): Actor {
  const { id, name, kind, type, departments, language } = user;
  return { id, name, kind, type, departments, language: language ?? company.language };
}

/** The actor for a user, or undefined if they have no access at present. */
export function actorFor(workspace: Workspace, userId: string): Actor | undefined {
  const user = workspace.users.get(userId);
  return user?.hasAccess ? toActor(workspace, user) : undefined;
}

/**
 * The user whose private things are open to this request: their own templates, saved searches, task results and
 * mailings. That is nobody during "View as", which shows what a user may do and not what they keep to themselves.
 */
export function privateOwner({ actor }: Context): string | null {
  return actor.viewer ? null : actor.id;
}

/** Builds a context with the current workspace, for work outside a request. */
export async function publicContext(services: Services, address: string | null = null): Promise<PublicContext> {
  return { db: services.db, services, address, workspace: await services.workspaces.latest() };
}

/** Runs the work in one transaction, or in the one that is already open. */
export function inTransaction<Given extends PublicContext, Result>(
  context: Given,
  work: (context: Given) => Promise<Result>,
): Promise<Result> {
  if (context.db.isTransaction) return work(context);
  return context.db.transaction().execute((db) => work({ ...context, db }));
}

/**
 * Runs the work in a new transaction and then rolls it back, so that a preview uses the same code as the real change.
 */
export async function dryRun<Given extends PublicContext, Result>(
  context: Given,
  work: (context: Given) => Promise<Result>,
): Promise<Result> {
  const undo: { result?: Result } = {};
  try {
    return await context.db.transaction().execute(async (db) => {
      undo.result = await work({ ...context, db });
      throw undo;
    });
  } catch (error) {
    if (error !== undo) throw error;
    return undo.result as Result;
  }
}

const unsharedActors = new WeakMap<Actor, Actor>();

/** The same context, as if nothing were shared with the actor. */
export function withoutShares(context: Context): Context {
  if (context.actor.ignoresShares) return context;
  // The guard keeps an actor's rights for as long as that object lives.
  const actor = unsharedActors.get(context.actor) ?? { ...context.actor, ignoresShares: true };
  unsharedActors.set(context.actor, actor);
  return { ...context, actor };
}
