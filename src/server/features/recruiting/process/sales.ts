import { sql } from "kysely";
import type { RecordView } from "../../../../model/api/records/records.ts";
import type { Placement } from "../../../../model/api/recruiting/process.ts";
import { ACCEPTED } from "../../../../model/placement.ts";
import { auditDenials } from "../../../core/audit.ts";
import { type Context, inTransaction } from "../../../core/context.ts";
import { Problem } from "../../../core/problem.ts";
import { requireAction } from "../../../core/requirements.ts";
import { createRecord, createRecords } from "../../../guard/index.ts";
import { linksToAny } from "../../../guard/linked.ts";
import { type Lock, loadFor, loadStored } from "../../../guard/load.ts";
import { presentOne } from "../../../guard/present.ts";
import { findRights, rightsOn } from "../../../guard/rights.ts";
import { allRecords, STORED_COLUMNS, type StoredRecord } from "../../../guard/tables.ts";
import { type Plan, planSales } from "./plan-sales.ts";

/**
 * The Sales records of these Processes, whoever may see them, and those in the bin too.
 * One that went there together with a change of its Process was undone, and never counts.
 */
async function salesOf(context: Context, ids: string[]): Promise<(StoredRecord & { deletedAt: Date | null })[]> {
  const link = findRights(context, "sales")?.fields.find(({ key }) => key === "process");
  if (!link) return [];
  const found = await allRecords(context)
    .select(STORED_COLUMNS)
    .select("r.deletedAt")
    .where(linksToAny(link, ids))
    .where(sql<boolean>`not exists (select from guarded.history
      where record_id = (r.data ->> 'process')::uuid and at = r.deleted_at offset 0)`)
    .execute();
  return found.sort((a, b) => a.id.localeCompare(b.id));
}

async function placementOf(context: Context, id: string, lock?: Lock): Promise<Plan & { made?: StoredRecord }> {
  const { record: process } = await loadFor(context, "process", id, "detail", { lock });
  if (process.phase !== ACCEPTED)
    throw new Problem(409, "not-accepted", "Only an accepted Process makes a Sales record.");
  const [plan] = await planSales(context, [process]);
  return { process, ...plan, made: (await salesOf(context, [id])).find(({ deletedAt }) => !deletedAt) };
}

/** A Sales record that the actor may not see shows as a restricted link, so that nobody makes a second. */
export async function readPlacement(context: Context, id: string): Promise<Placement> {
  const { made, fee, input, obstacle } = await placementOf(context, id);
  if (!made) return { fee, values: input?.values, obstacle: obstacle?.toDocument() };
  const rights = rightsOn(context, "sales");
  const { title, values, hidden } = await presentOne(context, rights, made);
  if (values.process !== id) return { sales: { restricted: true }, fee };
  const hasAmountField = rights.fields.some(({ key }) => key === "amount");
  const lacksAmount = hasAmountField && !hidden.includes("amount") && values.amount === undefined;
  return { sales: { id: made.id, menu: made.menu, title }, lacksAmount, fee };
}

/** "Create Sales". The lock on the Process makes two who ask at once take turns. */
export function createSales(context: Context, id: string): Promise<RecordView> {
  requireAction(context, "sales", "new");
  return inTransaction(context, async (open) => {
    const { made, input, obstacle } = await placementOf(open, id, "no key update");
    if (made) throw new Problem(409, "sales-exists", "This Process already has a Sales record.");
    if (obstacle || !input) throw obstacle;
    return createRecord(open, "sales", input);
  });
}

/**
 * Makes the Sales record of each accepted Process that never had one, with the actor's own rights.
 * What stops it stops nothing else: the Process then offers the step to whoever can.
 */
export function createMissingSales(context: Context, ids: string[]): Promise<void> {
  return inTransaction(context, async (open) => {
    const processes = await loadStored(open, ids, { menu: "process", lock: "no key update" });
    const served = new Set((await salesOf(open, ids)).map(({ data }) => data.process));
    const due = [...processes.values()].filter(({ id, phase }) => phase === ACCEPTED && !served.has(id));
    const plans = await planSales(open, due);
    const inputs = plans.flatMap(({ input, obstacle }) => (input && !obstacle ? [input] : []));
    if (inputs.length > 0) await createRecords(open, "sales", "new", inputs);
    const refused = plans.map(({ process, obstacle }) => ({ id: process.id, denial: obstacle?.denial }));
    await auditDenials(open, refused, "Sales from a Process");
  });
}
