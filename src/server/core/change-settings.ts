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

function hasLastingAdministrator({ users }: Workspace): boolean {
  return [...users.values()].some((user) => user.type === "admin" && user.hasAccess && user.endDate === null);
}

/**
 * The one way to change users, departments, groups, menus or settings. Such changes take turns, and
 * each is given the workspace as it stands once its turn has come. Inside `dryRun`, it is a preview.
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
    // The request was let in before it had to wait, perhaps behind its own demotion.
    if (actor && !current?.hasAccess) throw denied("settings.user", "inactive-user");
    if (actor?.type === "admin" && current?.type !== "admin") throw denied("settings.user", "admin-only");

    const result = await change({ ...open, workspace: before });

    await db.updateTable("state").set({ revision: sql`revision + 1` }).execute();
    const after = await loadWorkspace(db);
    if (hasLastingAdministrator(before) && !hasLastingAdministrator(after)) {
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
