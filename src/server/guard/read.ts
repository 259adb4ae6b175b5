import type { Link, RecordName, RecordView } from "../../model/api/records/records.ts";
import { audit } from "../core/audit.ts";
import type { Context } from "../core/context.ts";
import { contextFor } from "../core/requirements.ts";
import { loadFor, loadStored } from "./load.ts";
import { loadNames } from "./names.ts";
import { auditSummaries, present, presentOne } from "./present.ts";
import { covers } from "./reach.ts";
import { isSeen, rightsOn, unconcealed } from "./rights.ts";

/** A record that the actor may do an action to, with the fields that they may see. The caller audits the action. */
export async function readRecord(context: Context, menu: string, id: string, action: string): Promise<RecordView> {
  const { record } = await loadFor(context, menu, id, action);
  const reader = contextFor(context, menu, action);
  return presentOne(reader, rightsOn(reader, menu), record);
}

/** Detail: the whole record, and an entry in the audit log. */
export async function openRecord(context: Context, menu: string, id: string): Promise<RecordView> {
  const view = await readRecord(context, menu, id, "detail");
  await audit(context, { action: `${menu}.detail`, records: [id] });
  return view;
}

/** Those of the records, from any menus, that the actor sees, each with the fields that they may see. */
export async function readSeenRecords(context: Context, ids: Iterable<string>): Promise<Map<string, RecordView>> {
  const wanted = new Set(ids);
  const stored = await loadStored(context, wanted);
  // The order in which rows come from the database shifts with changes that the actor cannot see.
  const seen = [...wanted].flatMap((id) => stored.get(id) ?? []).filter((record) => isSeen(context, record));
  const views = new Map<string, RecordView>();
  for (const menu of new Set(seen.map((record) => record.menu))) {
    const ofMenu = seen.filter((record) => record.menu === menu);
    for (const view of await present(context, rightsOn(context, menu), ofMenu)) views.set(view.id, view);
  }
  return views;
}

/** The names of those of the records, from any menus, that the actor sees. */
export async function nameRecords(context: Context, ids: string[]): Promise<Map<string, RecordName>> {
  const names = await loadNames(context, [], ids);
  return new Map(ids.flatMap((id) => names.nameOf(id) ?? []).map((name) => [name.id, name]));
}

/** Each id as a link to it shows: named, deleted or restricted. */
export async function linkRecords(context: Context, ids: string[]): Promise<Map<string, Link>> {
  const names = await loadNames(context, [], ids);
  return new Map(ids.map((id) => [id, names.linkTo(id)]));
}

/** The list fields of those of the records that the actor sees.  */
export async function summariseRecords(context: Context, ids: string[]): Promise<RecordView[]> {
  const views = [...(await readSeenRecords(context, ids)).values()].map((view) => {
    const listed = rightsOn(context, view.menu).fields.filter((field) => field.list);
    const only = <Entry>(entries: Record<string, Entry>): Record<string, Entry> =>
      Object.fromEntries(Object.entries(entries).filter(([key]) => listed.some((field) => field.key === key)));
    return { ...view, values: only(view.values), links: only(view.links) };
  });
  await auditSummaries(context, views);
  return views;
}

/** Those of the records, in the bin too, that confidentiality keeps from the actor. Only for ids that they have not chosen. */
export async function concealedAmong(context: Context, ids: string[]): Promise<Set<string>> {
  const exists = unconcealed(context);
  const records = await loadStored(context, exists === true ? [] : ids, { inBin: "either" });
  return new Set([...records.values()].filter((record) => !covers(exists, record)).map(({ id }) => id));
}
