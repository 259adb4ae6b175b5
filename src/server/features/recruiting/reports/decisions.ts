import { REPORT_ACTIONS } from "../../../../model/actions.ts";
import { isUuid } from "../../../../model/ids.ts";
import { actorFor, type Context } from "../../../core/context.ts";
import { badField, notFound, Problem } from "../../../core/problem.ts";
import { adminOnly } from "../../../core/requirements.ts";
import { route } from "../../../http/route.ts";
import { needsOf, pageOfHolders } from "../../access/index.ts";
import { isSeen, reaches, type StoredReport } from "./access.ts";
import { queryOf } from "./query.ts";

// What other users may do to saved reports, judged by the rights that their own requests would get.

export interface ReportVerdict {
  allowed: boolean;
  /** What is lacking, if it is a permission of the menu that the report is about. */
  lacking?: string;
}

/**
 * The permission that an action lacks on the menu which a report is about. A file takes that menu's Export, and a copy
 * is saved only if its maker could run it.
 */
function lackingOnMenu(context: Context, action: string, { definition }: StoredReport): string | undefined {
  try {
    if (action === "export" || action === "copy") queryOf(context, definition, action === "copy" ? "list" : action);
    return undefined;
  } catch (error) {
    if (!(error instanceof Problem)) throw error;
    return error.status === 403 ? error.denial?.action : undefined;
  }
}

export function judgeReport(context: Context, user: string, action: string, report: StoredReport): ReportVerdict {
  const actor = actorFor(context.workspace, user);
  if (!actor || !reaches({ ...context, actor }, action, report)) return { allowed: false };
  const lacking = lackingOnMenu({ ...context, actor }, action, report);
  return { allowed: lacking === undefined, lacking };
}

export async function findReports({ db }: Context, ids: string[]): Promise<Map<string, StoredReport>> {
  const wanted = ids.filter(isUuid);
  const found = wanted.length > 0 ? await db.selectFrom("reports").selectAll().where("id", "in", wanted).execute() : [];
  return new Map(found.map((report) => [report.id, report]));
}

/** The names, by id, of those of the reports that the actor sees. */
export async function nameReports(context: Context, ids: string[]): Promise<Map<string, string>> {
  const seen = [...(await findReports(context, ids)).values()].filter((report) => isSeen(context, report));
  return new Map(seen.map(({ id, name }) => [id, name[context.actor.language]]));
}

/** The ids of the reports that a user could do an action to, among those that the actor may list. */
export async function reportsInReach(context: Context, user: string, action: string): Promise<string[]> {
  const all = await context.db.selectFrom("reports").selectAll().execute();
  return all
    .filter((report) => reaches(context, "list", report) && judgeReport(context, user, action, report).allowed)
    .map(({ id }) => id);
}

export const whoCanRoute = route("GET /reports/:id/access", {
  takes: adminOnly("settings.security-group"),
  async handle(context, { params: { id }, query }) {
    const { workspace } = context;
    const { action } = query;
    if (action === "new" || !Object.hasOwn(REPORT_ACTIONS, action)) {
      throw badField("action", "invalid", { cause: "expected an action on a saved report" });
    }
    const report = (await findReports(context, [id])).get(id);
    if (!report || !isSeen(context, report)) throw notFound("report");
    const needs = needsOf(workspace.catalog, { menu: "report", action });
    const users = workspace.access
      .whoCan(needs.permission)
      .filter((user) => judgeReport(context, user, action, report).allowed);
    return pageOfHolders(workspace, users, needs, query);
  },
});
