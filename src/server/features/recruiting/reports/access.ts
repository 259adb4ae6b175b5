import type { Selectable } from "kysely";
import { REPORT_ACTIONS } from "../../../../model/actions.ts";
import type { ReportView } from "../../../../model/api/recruiting/reports.ts";
import { isUuid } from "../../../../model/ids.ts";
import { isAllowedOn, requirementsOf } from "../../../../model/permissions.ts";
import type { Context } from "../../../core/context.ts";
import { canAssign } from "../../../core/ownership.ts";
import { denied, notFound, widening } from "../../../core/problem.ts";
import { holds, principals, requireAction } from "../../../core/requirements.ts";
import type { ReportsTable } from "./tables.ts";

export type StoredReport = Selectable<ReportsTable>;
export type Ownership = Pick<StoredReport, "owner" | "department">;

/** A report of the whole company is within every scope for these, since it only ever shows the reader's own view. */
const READING = ["report.list", "report.detail", "report.export"];

function isInScope(context: Context, permission: string, { owner, department }: Ownership): boolean {
  const isOpenToAll = owner === null && READING.includes(permission);
  return principals(context).every((user) =>
    context.workspace.access.canOn(user, permission, { owner: isOpenToAll ? user : owner, department }),
  );
}

/** The permission whose scope falls short of a report, if one does. */
function shortOf(context: Context, action: string, report: Ownership): string | undefined {
  const { permissions } = requirementsOf(context.workspace.catalog, "report", action);
  return permissions.find((permission) => !isInScope(context, permission, report));
}

/** Whether the actor's rows on Report let an action through on this report. */
export function reaches(context: Context, action: string, report: Ownership): boolean {
  return isAllowedOn(
    requirementsOf(context.workspace.catalog, "report", action),
    (permission) => holds(context, permission),
    (permission) => isInScope(context, permission, report),
  );
}

export function requireReach(context: Context, action: string, report: Ownership): void {
  requireAction(context, "report", action);
  const permission = shortOf(context, action, report);
  if (permission) throw denied(permission, "out-of-scope");
}

/** Nobody widens their own access by taking a report, or by giving it to the company. */
export function refuseWidening(context: Context, before: Ownership, after: Ownership): void {
  const gained = Object.entries(REPORT_ACTIONS)
    .flatMap(([action, { creates }]) => (creates ? [] : `report.${action}`))
    .find((permission) => isInScope(context, permission, after) && !isInScope(context, permission, before));
  if (gained) throw widening(gained);
}

export function requireNewOwnership(context: Context, action: string, report: Ownership): void {
  requireAction(context, "report", action);
  const isAllowed = canAssign(context, report, ({ owner = null, department = null }) =>
    isInScope(context, `report.${action}`, { owner, department }),
  );
  if (!isAllowed) throw denied(`report.${action}`, "out-of-scope");
}

export function isSeen(context: Context, report: Ownership): boolean {
  return reaches(context, "list", report) || reaches(context, "detail", report);
}

/** A report that all of the actions reach. One that the actor cannot see is a missing one. */
export async function loadReport(context: Context, id: string, ...actions: string[]): Promise<StoredReport> {
  for (const action of actions) requireAction(context, "report", action);
  const query = context.db.selectFrom("reports").selectAll().where("id", "=", id);
  const report = isUuid(id) && (await (context.db.isTransaction ? query.forUpdate() : query).executeTakeFirst());
  if (!report) throw notFound("report");
  if (!isSeen(context, report)) {
    throw notFound("report").audited({ action: `report.${actions[0]}`, reason: "out-of-scope" });
  }
  for (const action of actions) requireReach(context, action, report);
  return report;
}

export function presentReport(context: Context, report: StoredReport): ReportView {
  const { definition, updatedAt, ...rest } = report;
  const can = ["detail", "edit", "delete", "export", "copy"].filter((action) => reaches(context, action, report));
  const isOpen = can.includes("detail");
  const { menu, chart } = definition;
  return { ...rest, updatedAt: updatedAt.toISOString(), menu, chart, can, definition: isOpen ? definition : undefined };
}
