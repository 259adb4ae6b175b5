import { sql } from "kysely";
import type { NewReport, ReportChange, ReportView } from "../../../../model/api/recruiting/reports.ts";
import { fillIn } from "../../../../model/faults.ts";
import { matchesQuery } from "../../../../model/folding.ts";
import { type Label, type Language, label } from "../../../../model/language.ts";
import { REPORT_WORDS } from "../../../../model/reports.ts";
import { audit } from "../../../core/audit.ts";
import { type Context, inTransaction } from "../../../core/context.ts";
import { badField, checkVersion, Problem } from "../../../core/problem.ts";
import { json } from "../../../db/database.ts";
import { lockByName } from "../../../db/locks.ts";
import {
  loadReport,
  type Ownership,
  presentReport,
  reaches,
  refuseWidening,
  requireNewOwnership,
  requireReach,
} from "./access.ts";
import { checkReport } from "./run.ts";

/** Reports are listed whole, so their number has to stay modest. */
const MAX_PER_OWNER = 200;
/** Leaves room for "(copy)" within the length of a name. */
const COPIED_CHARACTERS = 190;

function toLabel(name: NewReport["name"]): Label {
  return typeof name === "string" ? label(name, name) : name;
}

/** By default a report is its maker's, in their primary department. The company's reports are in none. */
function ownershipOf({ workspace, actor }: Context, given: Partial<Ownership>, before?: Ownership): Ownership {
  const { owner = before ? before.owner : actor.id } = given;
  if (owner === null) return { owner, department: null };
  const user = workspace.users.get(owner);
  if (!user) throw badField("owner", "unknown-user");
  const { department = before?.owner ? before.department : (user.departments[0] ?? null) } = given;
  if (department !== null && !workspace.departments.has(department)) throw badField("department", "unknown-department");
  return { owner, department };
}

async function checkRoom({ db }: Context, { owner }: Ownership): Promise<void> {
  await lockByName(db, `reports of ${owner}`);
  const held = await db.selectFrom("reports").select("id").where("owner", "is not distinct from", owner).execute();
  if (held.length < MAX_PER_OWNER) return;
  throw new Problem(409, "too-many-reports", `One owner may keep ${MAX_PER_OWNER} reports.`, {
    limit: MAX_PER_OWNER,
  });
}

/** The company's reports first, then by name. */
export async function listReports(context: Context, q = ""): Promise<ReportView[]> {
  const { language } = context.actor;
  const all = await context.db.selectFrom("reports").selectAll().execute();
  return all
    .filter((report) => reaches(context, "list", report) && matchesQuery(`${report.name.en} ${report.name.ja}`, q))
    .sort(
      (a, b) =>
        Number(a.owner !== null) - Number(b.owner !== null) ||
        a.name[language].localeCompare(b.name[language], language),
    )
    .map((report) => presentReport(context, report));
}

export function addReport(context: Context, action: "new" | "copy", input: NewReport): Promise<ReportView> {
  const ownership = ownershipOf(context, input);
  requireNewOwnership(context, action, ownership);
  checkReport(context, input.definition);
  return inTransaction(context, async (open) => {
    await checkRoom(open, ownership);
    const report = await open.db
      .insertInto("reports")
      .values({ ...ownership, name: json(toLabel(input.name)), definition: json(input.definition) })
      .returningAll()
      .executeTakeFirstOrThrow();
    await audit(open, { action: `report.${action}`, subject: report.id });
    return presentReport(open, report);
  });
}

/** A copy belongs to its maker. It carries the definition, which only Detail shows. */
export async function copyReport(context: Context, id: string, overrides: Partial<NewReport>): Promise<ReportView> {
  const { name, definition } = await loadReport(context, id, "detail");
  const copied = (language: Language): string =>
    fillIn(REPORT_WORDS.copy[language], { name: name[language].slice(0, COPIED_CHARACTERS).toWellFormed() });
  return addReport(context, "copy", { name: label(copied("en"), copied("ja")), definition, ...overrides });
}

export function changeReport(context: Context, id: string, { version, ...change }: ReportChange): Promise<ReportView> {
  return inTransaction(context, async (open) => {
    const before = await loadReport(open, id, "edit");
    checkVersion(version, before.version);
    const ownership = ownershipOf(open, change, before);
    if (ownership.owner !== before.owner || ownership.department !== before.department) {
      requireReach(open, "detail", before);
      // Giving a report to the company puts it before everyone.
      if (ownership.owner === null) requireReach(open, "edit", ownership);
      refuseWidening(open, before, ownership);
      if (ownership.owner !== before.owner) await checkRoom(open, ownership);
    }
    if (change.definition) checkReport(open, change.definition);
    const report = await open.db
      .updateTable("reports")
      .set({
        ...ownership,
        name: json(toLabel(change.name ?? before.name)),
        definition: json(change.definition ?? before.definition),
        version: before.version + 1,
        updatedAt: sql`now()`,
      })
      .where("id", "=", id)
      .returningAll()
      .executeTakeFirstOrThrow();
    await audit(open, { action: "report.edit", subject: id, fields: Object.keys(change) });
    return presentReport(open, report);
  });
}

export function deleteReport(context: Context, id: string): Promise<void> {
  return inTransaction(context, async (open) => {
    const { name } = await loadReport(open, id, "delete");
    await open.db.deleteFrom("reports").where("id", "=", id).execute();
    await audit(open, { action: "report.delete", subject: id, detail: { name: name[open.actor.language] } });
  });
}
