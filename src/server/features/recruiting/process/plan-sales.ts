import { sql } from "kysely";
import type { RecordInput } from "../../../../model/api/records/records.ts";
import type { Fee } from "../../../../model/api/recruiting/process.ts";
import { findField } from "../../../../model/catalog.ts";
import type { Values } from "../../../../model/field-types/index.ts";
import { fieldAction } from "../../../../model/permissions.ts";
import { ACCEPTED } from "../../../../model/placement.ts";
import { wallClock } from "../../../../model/time.ts";
import type { Context } from "../../../core/context.ts";
import { Problem } from "../../../core/problem.ts";
import { requireAction } from "../../../core/requirements.ts";
import { linksToAny } from "../../../guard/linked.ts";
import { loadStored } from "../../../guard/load.ts";
import { covers } from "../../../guard/reach.ts";
import { findRights, type Rights } from "../../../guard/rights.ts";
import { allRecords, recordTables, STORED_COLUMNS, type StoredRecord } from "../../../guard/tables.ts";
import { checkProtectedFields, makeDraft } from "../../../guard/write/draft.ts";
import { checkNewOwnership } from "../../../guard/write/ownership.ts";
import { contractInForce, workOutFee } from "./fee.ts";

const TERMS = ["client", "startDate", "endDate", "fixedFee", "feeRate"];

/** The Sales record that one actor would make of a Process, as far as they get before an obstacle. */
export interface Plan {
  process: StoredRecord;
  fee?: Fee;
  input?: RecordInput & { values: Record<string, string> };
  obstacle?: Problem;
}

/** What the plans for a batch are made from. Unchecked: every value is read through `seenValues`. */
interface Sources {
  parents: Map<string, StoredRecord>;
  contractsByClient: Map<unknown, StoredRecord[]>;
  acceptedAt: Map<string, Date>;
}

function notSetUp(): Problem {
  return new Problem(409, "sales-not-set-up", "A menu or a link that a Sales record is made from has been retired.");
}

function rightsNeeded(context: Context, menu: string): Rights {
  const rights = findRights(context, menu);
  if (!rights) throw notSetUp();
  return rights;
}

/** Throws the refusal that hides any of the fields. A retired field is an empty one. */
function seenValues(rights: Rights, record: StoredRecord, keys: string[]): Values {
  const values: Values = {};
  for (const field of rights.fields.filter(({ key }) => keys.includes(key))) {
    const place = { owner: record.owner, department: record.department };
    if (!covers(rights.seen, place)) throw rights.refusal("list", place);
    if (!field.list && !covers(rights.reach("detail"), place)) throw rights.refusal("detail", place);
    if (!covers(rights.viewable(field), place)) throw rights.refusal(fieldAction(field.key, "view"), place);
    const value = record.data[field.key];
    if (value !== undefined) values[field.key] = value;
  }
  return values;
}

async function loadSources(context: Context, processes: StoredRecord[]): Promise<Sources> {
  const linked = (records: Iterable<StoredRecord>, key: string) => [...records].map(({ data }) => String(data[key]));
  const jobs = await loadStored(context, linked(processes, "job"));
  const clients = await loadStored(context, linked(jobs.values(), "client"));
  const link = findRights(context, "contract")?.fields.find(({ key }) => key === "client");
  const contractsByClient: Sources["contractsByClient"] = new Map([...clients.keys()].map((id) => [id, []]));
  if (link) {
    const query = allRecords(context).select(STORED_COLUMNS).where("r.deletedAt", "is", null);
    const contracts = await query.where(linksToAny(link, [...clients.keys()])).execute();
    for (const contract of contracts) contractsByClient.get(contract.data.client)?.push(contract);
  }
  const acceptances = await recordTables(context)
    .selectFrom("guarded.history")
    .select(["recordId", "at"])
    .where(sql<boolean>`record_id = any(${processes.map(({ id }) => id)}::uuid[])`)
    .where(sql<boolean>`changes -> 'phase' ->> 'to' = ${ACCEPTED}`)
    .orderBy("id")
    .execute();
  const acceptedAt = new Map(acceptances.map(({ recordId, at }) => [recordId, at]));
  return { parents: new Map([...jobs, ...clients]), contractsByClient, acceptedAt };
}

function parentOf(context: Context, { parents }: Sources, record: StoredRecord, link: string): StoredRecord {
  const parent = parents.get(String(seenValues(rightsNeeded(context, record.menu), record, [link])[link]));
  if (!parent) throw notSetUp();
  const rights = rightsNeeded(context, parent.menu);
  if (!covers(rights.seen, parent)) throw rights.refusal("list", parent);
  return parent;
}

function feeOf(context: Context, sources: Sources, process: StoredRecord, client: StoredRecord, day: string): Fee {
  const rights = findRights(context, "contract");
  if (!rights) return { basis: "no-contract" };
  // Contracts have their Client's owner, so this refuses alike whether or not there are any.
  seenValues(rights, { ...client, data: {} }, TERMS);
  const contracts = (sources.contractsByClient.get(client.id) ?? []).map((contract) => ({
    id: contract.id,
    phase: contract.phase,
    values: seenValues(rights, contract, TERMS),
  }));
  const phases = rights.menu.phases.filter(({ retired }) => !retired).map(({ key }) => key);
  const salary = (): string | undefined =>
    seenValues(rightsNeeded(context, "process"), process, ["offeredSalary"]).offeredSalary?.toString();
  return workOutFee(contractInForce(contracts, day, phases), salary, context.workspace.company.currency);
}

function fillIn(context: Context, sources: Sources, plan: Plan): void {
  const { process } = plan;
  const [processRights, sales] = [rightsNeeded(context, "process"), rightsNeeded(context, "sales")];
  // Without the link, nothing would tell that the record had been made.
  if (!findField(sales.menu, "process")) throw notSetUp();
  // The day of acceptance is part of the history.
  if (!covers(processRights.reach("detail"), process)) throw processRights.refusal("detail", process);
  const accepted = sources.acceptedAt.get(process.id) ?? process.createdAt;
  const day = wallClock(accepted, context.workspace.company.timeZone).slice(0, 10);
  const client = parentOf(context, sources, parentOf(context, sources, process, "job"), "client");
  plan.fee = feeOf(context, sources, process, client, day);

  const { contract, amount } = plan.fee;
  const values = Object.entries({ client: client.id, process: process.id, contract, amount, salesDate: day }).flatMap(
    ([key, value]) => (value !== undefined && findField(sales.menu, key) ? [[key, value] as const] : []),
  );
  // The placement is credited to the consultant whose Process it is, whoever moved it.
  plan.input = { owner: process.owner, department: process.department, values: Object.fromEntries(values) };
  requireAction(context, "sales", "new");
  const draft = makeDraft(context, sales, plan.input);
  checkNewOwnership(context, sales, "new", draft);
  checkProtectedFields(sales, draft);
}

/** A fee is never worked out from a part of the terms: whatever is hidden from the actor stops the plan. */
export async function planSales(context: Context, processes: StoredRecord[]): Promise<Plan[]> {
  const sources = await loadSources(context, processes);
  return processes.map((process) => {
    const plan: Plan = { process };
    try {
      fillIn(context, sources, plan);
    } catch (error) {
      if (!(error instanceof Problem)) throw error;
      plan.obstacle = error;
    }
    return plan;
  });
}
