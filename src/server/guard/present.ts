import { ACTION_KEYS, ACTIONS, actsOnRecord, MARK_CONFIDENTIAL, SHARE } from "../../model/actions.ts";
import type { RecordView } from "../../model/api/records/records.ts";
import type { Field } from "../../model/catalog.ts";
import { audit } from "../core/audit.ts";
import type { Context } from "../core/context.ts";
import { confidenceOf, loadNames } from "./names.ts";
import { covers, isConfidential } from "./reach.ts";
import type { Rights } from "./rights.ts";
import type { StoredRecord } from "./tables.ts";

/** The actions that a record's own page offers. */
const RECORD_ACTIONS = [
  ...ACTION_KEYS.filter((action) => ACTIONS[action].section === "action" && actsOnRecord(action) && action !== "list"),
  "merge",
];

function actionFinder(rights: Rights): (record: StoredRecord) => string[] {
  const own = (rights.menu.actions ?? []).map((action) => action.key);
  const actions = [...RECORD_ACTIONS, ...own].map((action) => ({ action, reach: rights.applicable(action) }));
  if (!rights.menu.sublistOf) {
    actions.push(
      { action: "reassign", reach: rights.applicable("edit/reassign") },
      { action: SHARE, reach: rights.applicable(SHARE) },
      { action: MARK_CONFIDENTIAL, reach: rights.markable },
    );
  }
  return (record) => actions.filter(({ reach }) => covers(reach, record)).map(({ action }) => action);
}

/** The only way from a stored record to the outside: each value passes only if the actor may see it there. */
export async function present(
  context: Context,
  rights: Rights,
  records: StoredRecord[],
  fields: Field[] = rights.fields,
): Promise<RecordView[]> {
  const rules = fields.map((field) => ({ field, viewable: rights.viewable(field) }));
  const actionsOn = actionFinder(rights);
  const protectedFields = rights.fields.filter((field) => field.protected);
  const linkKeys = fields.filter((field) => field.type === "link").map((field) => field.key);

  const shown = records.map((record) => {
    const values: RecordView["values"] = {};
    const hidden: string[] = [];
    for (const { field, viewable } of rules) {
      const value = record.data[field.key];
      if (!covers(viewable, record)) hidden.push(field.key);
      else if (value !== undefined) values[field.key] = value;
    }
    const links = linkKeys.flatMap((key) => (key in values ? [{ key, id: String(values[key]) }] : []));
    return { record, values, hidden, links };
  });
  const names = await loadNames(
    context,
    records,
    shown.flatMap(({ links }) => links.map(({ id }) => id)),
  );

  for (const view of shown) {
    const concealed = view.links.filter(({ id }) => names.isConcealed(id));
    for (const { key } of concealed) delete view.values[key];
    view.links = view.links.filter((link) => !concealed.includes(link));
  }

  return shown.map(({ record, values, hidden, links }) => ({
    id: record.id,
    menu: rights.key,
    title: covers(rights.seen, record) ? names.titleOf(record) : null,
    version: record.version,
    owner: record.owner,
    department: record.department,
    confidential: isConfidential(record),
    ...confidenceOf(record),
    phase: record.phase,
    createdAt: record.createdAt.toISOString(),
    updatedAt: record.updatedAt.toISOString(),
    values,
    links: Object.fromEntries(links.map(({ key, id }) => [key, names.linkTo(id)])),
    can: actionsOn(record),
    hidden,
    locked: protectedFields
      .filter((field) => !covers(rights.writable(field, "edit"), record))
      .map((field) => field.key),
  }));
}

export async function presentOne(context: Context, rights: Rights, record: StoredRecord): Promise<RecordView> {
  const [view] = await present(context, rights, [record]);
  if (!view) throw new Error("A record was lost in presenting it.");
  return view;
}

/**
 * An answer with a value that takes Detail shows what opening the record would, so it leaves the same trace.
 * `known` are the fields whose values came from the actor. Gives whether it wrote an entry.
 */
export async function auditShown(
  context: Context,
  rights: Rights,
  views: Pick<RecordView, "id" | "values">[],
  known: string[] = [],
): Promise<boolean> {
  const keys = rights.fields.filter(({ key, list }) => !list && !known.includes(key)).map(({ key }) => key);
  const fields = keys.filter((key) => views.some(({ values }) => key in values));
  if (fields.length === 0) return false;
  const records = new Set(views.filter(({ values }) => fields.some((key) => key in values)).map(({ id }) => id));
  await audit(context, { action: `${rights.key}.detail`, records: [...records], fields });
  return true;
}

/** Shown outside a list, even the list fields of a record are logged. */
export async function auditSummaries(context: Context, views: Pick<RecordView, "id" | "values">[]): Promise<void> {
  const records = views.filter(({ values }) => Object.keys(values).length > 0).map(({ id }) => id);
  if (records.length > 0) await audit(context, { action: "record.summary", records });
}
