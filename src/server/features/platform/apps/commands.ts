import { sql } from "kysely";
import type { App, AppChange, AppGrant, NewApp } from "../../../../model/api/platform/apps.ts";
import { APP_GRANTS, grantOf } from "../../../core/app-grants.ts";
import { audit } from "../../../core/audit.ts";
import type { Context } from "../../../core/context.ts";
import { notFound } from "../../../core/problem.ts";
import { readSetting, writeSetting } from "../../../core/settings.ts";
import type { Workspace, WorkspaceUser } from "../../../core/workspace.ts";
import type { Database } from "../../../db/database.ts";
import { menusOf, presentMenu } from "./menus.ts";
import { listTokens, rotateToken } from "./tokens.ts";

// The commands that write run inside `changeSettings`.

export function findApp({ users }: Workspace, id: string): WorkspaceUser {
  const app = users.get(id);
  if (app?.kind !== "app") throw notFound("app");
  return app;
}

/** Loads all apps' tokens once, and returns a function that describes an app by its id. */
export async function appPresenter(db: Database, workspace: Workspace): Promise<(id: string) => App> {
  const tokens = await listTokens(db);
  return (id) => {
    const memberOf = workspace.access.groupsOf(id).map(({ group }) => group);
    return {
      ...findApp(workspace, id),
      ...grantOf(workspace, id),
      groups: workspace.groups.filter((group) => memberOf.includes(group.id)),
      tokens: tokens.filter((token) => token.appId === id),
      menus: menusOf(workspace.catalog, id).flatMap((menu) => (menu.retired ? [] : presentMenu(menu))),
    };
  };
}

function storeGrant({ db, workspace }: Context, id: string, change: Partial<AppGrant>): Promise<void> {
  const grants = { ...readSetting(workspace, APP_GRANTS), [id]: { ...grantOf(workspace, id), ...change } };
  return writeSetting(db, APP_GRANTS, grants);
}

/** Unlike a user, an app joins no group. */
export async function addApp(context: Context, given: NewApp): Promise<{ id: string; token: string }> {
  const { name, active, expiresAt, ...grant } = given;
  const { id } = await context.db
    .insertInto("users")
    .values({ kind: "app", name, active })
    .returning("id")
    .executeTakeFirstOrThrow();
  await storeGrant(context, id, grant);
  await audit(context, { action: "app.add", subject: id, detail: { name, decisions: grant.decisions } });
  return { id, token: await rotateToken(context, id, { expiresAt, overlapHours: 0 }) };
}

export async function changeApp(context: Context, id: string, change: AppChange): Promise<void> {
  const { name, active, ...grant } = change;
  const current = { ...findApp(context.workspace, id), ...grantOf(context.workspace, id) };
  await context.db.updateTable("users").set({ name, active, version: sql`version + 1` }).where("id", "=", id).execute();
  await storeGrant(context, id, grant);
  const fields = (Object.keys(change) as (keyof AppChange)[]).filter((key) => change[key] !== current[key]);
  await audit(context, { action: "app.edit", subject: id, fields, detail: { active, decisions: grant.decisions } });
}
