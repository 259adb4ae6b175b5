import { isDeepStrictEqual } from "node:util";
import { sql } from "kysely";
import { SEE_CONFIDENTIAL, SHARE } from "../../../model/actions.ts";
import type { RecordInput } from "../../../model/api/records/records.ts";
import { type Catalog, isParentLink, parentLinks, type RecordMenu } from "../../../model/catalog.ts";
import { CONFIDENTIAL_CHANGE } from "../../../model/system-fields.ts";
import { type Context, withoutShares } from "../../core/context.ts";
import { badField, Problem } from "../../core/problem.ts";
import { json } from "../../db/database.ts";
import { linkEntry } from "../../lib/text/index-entries.ts";
import { loadStored } from "../load.ts";
import { type Condition, covers, isConfidential, type RecordFacts, type Subject } from "../reach.ts";
import { type Rights, unconcealed } from "../rights.ts";
import { allRecords, STORED_COLUMNS, type StoredRecord } from "../tables.ts";
import type { Draft } from "./draft.ts";

// Each record keeps its gates: the confidential records among itself and all that it hangs on.

type Store = Pick<Context, "db" | "workspace">;

const BATCH = 1000;
const GATES_AT_ONCE = 100;

function sorted(gates: Subject[]): Subject[] | null {
  const distinct = [...new Map(gates.map((gate) => [gate.id, gate])).values()];
  return distinct.length > 0 ? distinct.sort((a, b) => (a.id < b.id ? -1 : 1)) : null;
}

function inherited({ id, gates }: RecordFacts): Subject[] {
  return (gates ?? []).filter((gate) => gate.id !== id);
}

export function parentIds(menu: RecordMenu, { data }: Pick<RecordFacts, "data">): string[] {
  return menu.fields
    .filter((field) => isParentLink(menu.key, field) && field.key in data)
    .map(({ key }) => String(data[key]));
}

/** A parent that has been erased leaves its gates behind, so that erasing it shows nothing to anybody new. */
function gatesOfParents(menu: RecordMenu, record: RecordFacts, parents: Map<string, StoredRecord>): Subject[] {
  const gates = parentIds(menu, record).flatMap((id) =>
    parents.has(id) ? (parents.get(id)?.gates ?? []) : inherited(record),
  );
  return gates.filter(({ id }) => id !== record.id);
}

export function changesParent(menu: RecordMenu, { changes }: Draft): boolean {
  return menu.fields.some((field) => field.key in changes && isParentLink(menu.key, field));
}

/** Works out a draft's gates once its owner is settled. If a link to a parent changes, `parents` must hold them all. */
export function followGates(
  menu: RecordMenu,
  draft: Draft,
  parents: Map<string, StoredRecord>,
  confidential?: boolean,
): void {
  const { id, owner, department, before } = draft;
  const was = before !== undefined && isConfidential(before);
  const is = confidential ?? was;
  if (is !== was) draft.changes[CONFIDENTIAL_CHANGE] = { from: was, to: is };
  const above = changesParent(menu, draft) ? gatesOfParents(menu, draft, parents) : inherited(draft);
  const gates = sorted(is ? [...above, { id, menu: menu.key, owner, department }] : above);
  // An unchanged list stays the same object, which is how a move is told from a plain edit.
  if (!isDeepStrictEqual(gates, draft.gates)) draft.gates = gates;
}

export function checkMarking(rights: Rights, draft: Draft): void {
  if (!(CONFIDENTIAL_CHANGE in draft.changes)) return;
  if (rights.menu.sublistOf) throw badField("confidential", "follows-parent");
  const record = draft.before ?? { ...draft, id: "", gates: sorted(inherited(draft)) };
  if (covers(rights.markable, record)) return;
  throw rights.refusal(covers(rights.applicable(SHARE), record) ? SEE_CONFIDENTIAL : SHARE, record);
}

/**
 * Refuses to bring anything out from under the gates that `after` lacks, unless the actor has said that they mean to.
 * Someone who is only let in by a share never can.
 */
export function checkDisclosure(
  context: Context,
  gates: Subject[],
  after: RecordFacts,
  { disclose }: RecordInput,
): void {
  const left = gates.filter((gate) => !after.gates?.some(({ id }) => id === gate.id));
  if (left.length === 0) return;
  const canDisclose = covers(unconcealed(withoutShares(context)), { ...after, gates: left });
  if (canDisclose && disclose) return;
  const detail = "This would bring a record out from under a confidential one.";
  throw new Problem(409, "leaves-confidential", canDisclose ? `${detail} Send "disclose": true to confirm.` : detail, {
    canDisclose,
  });
}

export function checkLeavingGates(context: Context, draft: Draft, input: RecordInput): void {
  if (draft.before) checkDisclosure(context, inherited(draft.before), draft, input);
}

/** A copy that would lack any gate of its source becomes confidential itself, which takes no permission. */
export function keepCopyConfidential(
  context: Context,
  { menu }: Rights,
  { draft, source, input }: { draft: Draft; source: StoredRecord; input: RecordInput },
  parents: Map<string, StoredRecord>,
): void {
  const gates = source.gates ?? [];
  if (gates.every((gate) => draft.gates?.some(({ id }) => id === gate.id))) return;
  if (menu.sublistOf) checkDisclosure(context, gates, draft, input);
  else followGates(menu, draft, parents, true);
}

/** True of the records that hang directly on one of these. */
export function hangsOn(catalog: Catalog, parents: Pick<StoredRecord, "id" | "menu">[]): Condition {
  const links = parentLinks(catalog);
  const entries = parents.flatMap(({ id, menu }) =>
    links.filter(({ field }) => (field.target ?? menu) === menu).map(({ field }) => linkEntry(field, id)),
  );
  return sql`r.links && ${entries}::text[]`;
}

/** Works out the gates of some locked records afresh, stores them, and gives the records whose gates changed. */
async function regate(store: Store, records: StoredRecord[]): Promise<StoredRecord[]> {
  const menus = new Map(parentLinks(store.workspace.catalog).map(({ menu }) => [menu.key, menu]));
  const withMenus = records.flatMap((record) => {
    const menu = menus.get(record.menu);
    return menu ? { record, menu } : [];
  });
  const wanted = withMenus.flatMap(({ record, menu }) => [
    ...parentIds(menu, record),
    ...inherited(record).map(({ id }) => id),
  ]);
  const others = await loadStored(store, wanted, { inBin: "either" });
  // A gate that is still stored says itself how it stands. A copy of it may be left over from an erased parent.
  const current = (gate: Subject): Subject[] => {
    const source = others.get(gate.id);
    return source ? (source.gates ?? []).filter(({ id }) => id === gate.id) : [gate];
  };
  const changed = withMenus.flatMap(({ record, menu }) => {
    const own = (record.gates ?? []).filter(({ id }) => id === record.id);
    const gates = sorted([...gatesOfParents(menu, record, others).flatMap(current), ...own]);
    return isDeepStrictEqual(gates, record.gates) ? [] : { ...record, gates };
  });
  await sql`
    update guarded.records r set gates = d.gates, gated = d.gates is not null
    from jsonb_to_recordset(${json(changed.map(({ id, gates }) => ({ id, gates })))}) as d(id uuid, gates jsonb)
    where r.id = d.id`.execute(store.db);
  return changed;
}

/**
 * Passes a change of these records' gates down to all that hangs on them, in the bin too. Each record is locked before
 * its children are looked for, so one that is being linked to it at that moment is either found or gets the new gates.
 */
export async function passGatesDown(store: Store, from: Pick<StoredRecord, "id" | "menu">[]): Promise<void> {
  const copies = from.map(({ id }) => JSON.stringify([{ id }]));
  const waiting = [...from];
  const visit = async (where: Condition): Promise<void> => {
    const children = await allRecords(store).select(STORED_COLUMNS).where(where).orderBy("r.id").forUpdate().execute();
    for (let start = 0; start < children.length; start += BATCH) {
      waiting.push(...(await regate(store, children.slice(start, start + BATCH))));
    }
  };
  const drain = async (): Promise<void> => {
    while (waiting.length > 0) await visit(hangsOn(store.workspace.catalog, waiting.splice(0, BATCH)));
  };
  await drain();
  // What hung on an erased record cannot be found by its links. Each record found is compared with the whole batch.
  while (copies.length > 0) await visit(sql`r.gated and r.gates @> any(${copies.splice(0, GATES_AT_ONCE)}::jsonb[])`);
  await drain();
}

/** For when a link has become required, so that more records hang on the confidential ones. */
export async function passAllGatesDown(store: Store): Promise<void> {
  await passGatesDown(
    store,
    await allRecords(store).select(["r.id", "r.menu"]).where(sql<boolean>`r.gated`).forUpdate().execute(),
  );
}
