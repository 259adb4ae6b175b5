import type { Evaluation } from "../../../../model/api/platform/authzen.ts";
import type { Menu } from "../../../../model/catalog.ts";
import { isAllowedOn, requirementsOf } from "../../../../model/permissions.ts";
import type { Context } from "../../../core/context.ts";
import { judgeRecords } from "../../../guard/index.ts";
import { findReports, judgeReport } from "../../recruiting/index.ts";
import { holdsRecords, isCreating, ownershipOf } from "./entities.ts";

export interface Question {
  user: string;
  menu: Menu;
  action: string;
  resource: Evaluation["resource"];
}

export interface Answer {
  /** Undefined if there is no such record or report. */
  allowed: boolean | undefined;
  /** A permission of another menu that stands in the way. */
  lacking?: string;
}

export type Judge = (question: Question) => Answer;

/** Loads the resources once. A stored record or report is judged by its real owner, whatever the caller says. */
export async function loadJudge(context: Context, resources: { type?: string; id?: string }[]): Promise<Judge> {
  const { workspace } = context;
  const { access, catalog } = workspace;
  const idsOf = (areReports: boolean): string[] =>
    resources.flatMap(({ type, id }) => (id !== undefined && (type === "report") === areReports ? id : []));
  const verdict = await judgeRecords(context, idsOf(false));
  const reports = await findReports(context, idsOf(true));
  return ({ user, menu, action, resource }) => {
    const requirements = requirementsOf(catalog, menu.key, action);
    const holds = (permission: string): boolean => access.can(user, permission);
    if (isCreating(workspace, menu, action)) return { allowed: requirements.permissions.every(holds) };
    if (holdsRecords(workspace, menu)) return { allowed: verdict(user, menu.key, action, resource.id) };
    if (menu.kind === "report") {
      const report = reports.get(resource.id);
      return report ? judgeReport(context, user, action, report) : { allowed: undefined };
    }
    // A link has no owner, so any scope opens it.
    if (menu.kind === "link") return { allowed: requirements.permissions.every(holds) };
    const ownership = ownershipOf(workspace, resource);
    return { allowed: isAllowedOn(requirements, holds, (permission) => access.canOn(user, permission, ownership)) };
  };
}
