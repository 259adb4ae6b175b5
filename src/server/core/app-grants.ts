import { z } from "zod";
import { AppGrant } from "../../model/api/platform/apps.ts";
import type { Menu } from "../../model/catalog.ts";
import type { Context } from "./context.ts";
import { Problem } from "./problem.ts";
import { defineSetting, readSetting } from "./settings.ts";
import type { Workspace } from "./workspace.ts";

/** What each app is granted, by app id. It is stored as a setting so that a request can read it without a query. */
export const APP_GRANTS = defineSetting("apps", z.record(z.string(), AppGrant));

const DEFAULT_GRANT: AppGrant = { description: "", requestsPerMinute: 600, decisions: "none" };

export function grantOf(workspace: Workspace, app: string): AppGrant {
  return readSetting(workspace, APP_GRANTS)[app] ?? DEFAULT_GRANT;
}

/** Refuses a caller that may not ask for decisions at all, or not about this menu. */
export function requireDecisions({ workspace, actor }: Context, menu?: Menu): void {
  const { decisions } = grantOf(workspace, actor.id);
  const isOwn = !menu || (menu.kind === "app" && menu.app === actor.id);
  if (decisions === "all-menus" || (decisions === "own-menus" && isOwn)) return;
  const refusal = new Problem(403, "decisions-not-granted", "An administrator has not let this app ask about that.");
  throw refusal.audited({ action: "app.ask", reason: decisions });
}
