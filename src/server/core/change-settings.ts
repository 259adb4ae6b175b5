import { sql } from "kysely";
import type { Database } from "../db/database.ts";
import { type Context, inTransaction, type PublicContext } from "./context.ts";
import { denied, Problem } from "./problem.ts";
import { loadWorkspace, type Workspace } from "./workspace.ts";

export interface SettingsChange<Result> {
  result: Result;
  before: Workspace;
  after: Workspace;
}

interface Options {
  /** Why the change was made, for the history. */
  note?: string;
}

function permanentAdministrators({ users }: Workspace): string[] {
  return [...users.values()]
    .filter((user) => user.type === "admin" && user.hasAccess && user.endDate === null)
    .map(({ id }) => id);
}

/**
 * An invitation does not count as a way to sign in, since it may never arrive. Passwords are read from the database,
 * because choosing one does not renew the workspace.
 */
async function keepAnAdministrator(db: Database, before: Workspace, after: Workspace): Promise<void> {
  const remaining = permanentAdministrators(after);
  if (permanentAdministrators(before).every((id) => remaining.includes(id))) return;
  const withPassword = db.selectFrom("users").select("id").where("passwordHash", "is not", null);
  if (remaining.length > 0 && (await withPassword.where("id", "in", remaining).executeTakeFirst())) return;
  const detail = "The company must keep an active administrator who has no end date and has chosen a password.";
  throw new Problem(409, "last-administrator", detail);
}

/**
 * The only way to change users, departments, groups, menus or settings. Changes run one at a time under a lock, and
 * each receives the workspace that is current once it holds the lock. Call it inside `dryRun` to preview a change.
 */
export async function changeSettings<Given extends PublicContext & Partial<Context>, Result>(
  context: Given,
  change: (context: Given) => Promise<Result>,
  { note }: Options = {},
): Promise<SettingsChange<Result>> {
  const { workspaces, hooks } = context.services;
  const outcome = await inTransaction(context, async (open) => {
    const { db, actor } = open;
    const { revision } = await db.selectFrom("state").select("revision").forUpdate().executeTakeFirstOrThrow();
    const before = await workspaces.within(db, revision);
    const current = actor && before.users.get(actor.id);
    // The actor may have been deactivated or demoted while this request waited for the lock, so check again.
    if (actor && !current?.hasAccess) throw denied("settings.user", "inactive-user");
    if (actor?.type === "admin" && current?.type !== "admin") throw denied("settings.user", "admin-only");

    const result = await change({ ...open, workspace: before });

    await db.updateTable("state").set({ revision: sql`revision + 1` }).execute();
    const after = await loadWorkspace(db);
    await keepAnAdministrator(db, before, after);
    for (const hook of hooks) await hook.afterSettingsChange?.({ ...open, workspace: after }, before, note);
    return { result, before, after };
  });
  if (!context.db.isTransaction) workspaces.keep(outcome.after);
  return outcome;
}
