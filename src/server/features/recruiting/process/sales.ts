import type { RecordView } from "../../../../model/api/records/records.ts";
import type { Placement } from "../../../../model/api/recruiting/process.ts";
import { findField, findRecordMenu } from "../../../../model/catalog.ts";
import { ACCEPTED } from "../../../../model/placement.ts";
import { auditDenials } from "../../../core/audit.ts";
import { type Context, inTransaction } from "../../../core/context.ts";
import { Problem } from "../../../core/problem.ts";
import { requireAction } from "../../../core/requirements.ts";
import {
  createRecord,
  createRecords,
  type LinkingRecord,
  type Lock,
  listChangeTimes,
  loadHandle,
  loadHandles,
  loadLinking,
  type OwnEdit,
  type RecordHandle,
  readSeenRecords,
} from "../../../guard/index.ts";
import { type Plan, planSales } from "./plan-sales.ts";

const SALES_OF_PROCESS = { menu: "sales", link: "process" };

/**
 * The Sales records of these Processes, whoever may see them, and those in the bin too. One that went there at the
 * very time of a change to its Process went by an undo, and does not count.
 */
async function salesOf(context: Context, processes: RecordHandle[]): Promise<LinkingRecord[]> {
  const found = await loadLinking(
    context,
    SALES_OF_PROCESS,
    processes.map(({ id }) => id),
  );
  if (!found.some(({ deletedAt }) => deletedAt)) return found;
  const changes = new Set(
    (await listChangeTimes(context, processes)).map(({ recordId, at }) => recordId + at.getTime()),
  );
  return found.filter(({ target, deletedAt }) => !deletedAt || !changes.has(target + deletedAt.getTime()));
}

async function placementOf(context: Context, id: string, lock?: Lock): Promise<Plan & { made?: RecordHandle }> {
  const process = await loadHandle(context, "process", id, "detail", lock);
  if (process.read().phase !== ACCEPTED)
    throw new Problem(409, "not-accepted", "Only an accepted Process makes a Sales record.");
  const [plan] = await planSales(context, [process]);
  return { process, ...plan, made: (await salesOf(context, [process])).find(({ deletedAt }) => !deletedAt)?.record };
}

/** A Sales record that the actor may not see shows as a restricted link, so that nobody makes a second. */
export async function readPlacement(context: Context, id: string): Promise<Placement> {
  const { made, fee, input, obstacle } = await placementOf(context, id);
  if (!made || made.isConcealed) return { fee, values: input?.values, obstacle: obstacle?.toDocument() };
  const sales = (await readSeenRecords(context, [made.id])).get(made.id);
  if (sales?.values.process !== id) return { sales: { restricted: true }, fee };
  const menu = findRecordMenu(context.workspace.catalog, "sales");
  const showsAmount = Boolean(menu && findField(menu, "amount")) && !sales.hidden.includes("amount");
  const lacksAmount = showsAmount && sales.values.amount === undefined;
  return { sales: { id: sales.id, menu: sales.menu, title: sales.title }, lacksAmount, fee };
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
 * Makes the Sales record of each of these Processes that never had one, with the actor's own rights. The caller has
 * just saved them as accepted. What stops one stops nothing else: the Process then offers the step to whoever can.
 */
export async function createMissingSales(context: Context, ids: string[]): Promise<void> {
  const processes = [...(await loadHandles(context, ids)).values()];
  const served = new Set((await salesOf(context, processes)).map(({ target }) => target));
  const plans = await planSales(
    context,
    processes.filter(({ id }) => !served.has(id)),
  );
  const inputs = plans.flatMap(({ input, obstacle }) => (input && !obstacle ? [input] : []));
  if (inputs.length > 0) await createRecords(context, "sales", "new", inputs);
  const refused = plans.map(({ process, obstacle }) => ({ id: process.id, denial: obstacle?.denial }));
  await auditDenials(context, refused, "Sales from a Process");
}

export interface MadeSales {
  id: string;
  process: string;
  /** Nobody has worked on it, and the actor may delete it. */
  canDelete: boolean;
}

/** The Sales records that these edits made by accepting a Process, locked. What one transaction writes has one time. */
export async function salesMadeBy(context: Context, edits: OwnEdit[]): Promise<MadeSales[]> {
  const acceptedAt = new Map(edits.filter(({ phase }) => phase === ACCEPTED).map(({ id, at }) => [id, at.getTime()]));
  const found = await loadLinking(context, { ...SALES_OF_PROCESS, lock: true }, [...acceptedAt.keys()]);
  return found
    .filter(({ target, createdAt, deletedAt }) => !deletedAt && acceptedAt.get(target) === createdAt.getTime())
    .map(({ record, target, hasHistory }) => ({
      id: record.id,
      process: target,
      canDelete: !hasHistory && record.can("delete"),
    }));
}
