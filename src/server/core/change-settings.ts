import { sql } from "kysely";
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

function hasPermanentAdministrator({ users }: Workspace): boolean {
  return [...users.values()].some((user) => user.type === "admin" && user.hasAccess && user.endDate === null);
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
    if (hasPermanentAdministrator(before) && !hasPermanentAdministrator(after)) {
      throw new Problem(
        409,
        "last-administrator",
        "The company must keep an active administrator who has no end date.",
      );
    }
    for (const hook of hooks) await hook.afterSettingsChange?.({ ...open, workspace: after }, before, note);
    return { result, before, after };
  });
  if (!context.db.isTransaction) workspaces.keep(outcome.after);
  return outcome;
}
