import type { RecordInput } from "../../../../model/api/records/records.ts";
import type { Fee } from "../../../../model/api/recruiting/process.ts";
import { findField, findRecordMenu, type RecordMenu } from "../../../../model/catalog.ts";
import { ACCEPTED } from "../../../../model/placement.ts";
import { wallClock } from "../../../../model/time.ts";
import { audit } from "../../../core/audit.ts";
import type { Context } from "../../../core/context.ts";
import { Problem } from "../../../core/problem.ts";
import {
  checkNewRecord,
  type LinkingRecord,
  listChangeTimes,
  loadHandles,
  loadLinking,
  type RecordHandle,
} from "../../../guard/index.ts";
import { contractInForce, workOutFee } from "./fee.ts";

const TERMS = ["client", "startDate", "endDate", "fixedFee", "feeRate"];

/** The Sales record that one actor would make of a Process, as far as they get before an obstacle. */
export interface Plan {
  process: RecordHandle;
  fee?: Fee;
  input?: RecordInput & { values: Record<string, string> };
  obstacle?: Problem;
}

/** What the plans for a batch of Processes are made from. */
interface Sources {
  parents: Map<string, RecordHandle>;
  contracts: LinkingRecord[];
  acceptedAt: Map<string, Date>;
}

function notSetUp(): Problem {
  return new Problem(409, "sales-not-set-up", "A menu or a link that a Sales record is made from has been retired.");
}

/** Runs a step of a plan, and gives the problem that stopped it in place of its result. */
function attempt<Result>(step: () => Result): Result | Problem {
  try {
    return step();
  } catch (error) {
    if (error instanceof Problem) return error;
    throw error;
  }
}

function linkOf(record: RecordHandle, link: string): string {
  return String(record.read([link]).values[link]);
}

async function loadSources(context: Context, processes: RecordHandle[]): Promise<Sources> {
  // A link that is hidden is passed over here, and stops the plan that needs it.
  const loadParents = (records: Iterable<RecordHandle>, link: string) =>
    loadHandles(
      context,
      [...records].map((record) => attempt(() => linkOf(record, link))).filter((id) => typeof id === "string"),
    );
  const jobs = await loadParents(processes, "job");
  const clients = await loadParents(jobs.values(), "client");
  const contracts = await loadLinking(context, { menu: "contract", link: "client" }, [...clients.keys()]);
  const acceptances = (await listChangeTimes(context, processes)).filter(({ phase }) => phase === ACCEPTED);
  return {
    parents: new Map([...jobs, ...clients]),
    contracts: contracts.filter(({ deletedAt }) => !deletedAt),
    acceptedAt: new Map(acceptances.map(({ recordId, at }) => [recordId, at])),
  };
}

function parentOf({ parents }: Sources, record: RecordHandle, link: string): RecordHandle {
  const parent = parents.get(linkOf(record, link));
  if (!parent) throw notSetUp();
  return parent;
}

function feeOf(context: Context, sources: Sources, process: RecordHandle, client: RecordHandle, day: string): Fee {
  const { catalog, company } = context.workspace;
  const menu = findRecordMenu(catalog, "contract");
  // Hidden terms are refused whether or not the Client has any Contracts, which would itself be news.
  client.read(menu ? TERMS : [], menu?.key);
  const contracts = sources.contracts
    .filter(({ target }) => target === client.id)
    .map(({ record }) => ({ id: record.id, ...record.read(TERMS) }));
  const phases = (menu?.phases ?? []).filter(({ retired }) => !retired).map(({ key }) => key);
  const salary = (): string | undefined => process.read(["offeredSalary"]).values.offeredSalary?.toString();
  return workOutFee(contractInForce(contracts, day, phases), salary, company.currency);
}

function salesMenu({ workspace }: Context): RecordMenu {
  const menu = findRecordMenu(workspace.catalog, "sales");
  // Without the link, nothing would tell that the record had been made.
  if (!menu || !findField(menu, "process")) throw notSetUp();
  return menu;
}

function fillIn(context: Context, sources: Sources, plan: Plan): void {
  const { process } = plan;
  const sales = salesMenu(context);
  // The day of acceptance is part of the history.
  process.require("detail");
  const { owner, department, createdAt } = process.read();
  const day = wallClock(sources.acceptedAt.get(process.id) ?? createdAt, context.workspace.company.timeZone).slice(
    0,
    10,
  );
  const client = parentOf(sources, parentOf(sources, process, "job"), "client");
  plan.fee = feeOf(context, sources, process, client, day);

  const { contract, amount } = plan.fee;
  const values = Object.entries({ client: client.id, process: process.id, contract, amount, salesDate: day }).flatMap(
    ([key, value]) => (value !== undefined && findField(sales, key) ? [[key, value] as const] : []),
  );
  // The placement is credited to the consultant whose Process it is, whoever moved it.
  plan.input = { owner, department, values: Object.fromEntries(values) };
  checkNewRecord(context, "sales", plan.input);
}

/** A fee is never worked out from a part of the terms: whatever is hidden from the actor stops the plan. */
export async function planSales(context: Context, processes: RecordHandle[]): Promise<Plan[]> {
  const sources = await loadSources(context, processes);
  const plans = processes.map((process) => {
    const plan: Plan = { process };
    const obstacle = attempt(() => fillIn(context, sources, plan));
    return obstacle instanceof Problem ? { ...plan, obstacle } : plan;
  });
  // A fee shows the Contract's terms and the offered salary.
  const contracts = new Set(plans.flatMap(({ fee }) => fee?.contract ?? []));
  const salaried = plans.filter(({ fee }) => fee?.salary !== undefined).map(({ process }) => process.id);
  if (contracts.size > 0)
    await audit(context, { action: "contract.detail", records: [...contracts], fields: ["fixedFee", "feeRate"] });
  if (salaried.length > 0)
    await audit(context, { action: "process.detail", records: salaried, fields: ["offeredSalary"] });
  return plans;
}
