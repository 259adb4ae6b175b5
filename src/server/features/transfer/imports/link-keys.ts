import { type Field, findField, findRecordMenu, recordMenus } from "../../../../model/catalog.ts";
import type { Value } from "../../../../model/field-types/index.ts";
import type { Context } from "../../../core/context.ts";
import { queryVisible, readSeenRecords } from "../../../guard/index.ts";
import { slices } from "../../../queue/slices.ts";
import { findByKey, matchKey } from "./lookup.ts";

/** A field that can say which record a link means. */
export interface LinkKey {
  link: Field;
  field: Field;
  /** Where the field is on the record that names the linked one, as a Resume's email is its Person's: the link to it. */
  via?: Field;
}

type Key = Omit<LinkKey, "link">;
export type KeyValues = (Value | null)[];

const KEY_TYPES = ["text", "email", "phone", "url", "number", "date"];

/** The fields, besides its title, by which the actor can find a record of a menu. */
export function linkKeys(context: Context, menuKey: string): Key[] {
  const keysOn = (key = ""): Field[] => {
    const menu = findRecordMenu(context.workspace.catalog, key);
    const fields = menu ? queryVisible(context, key).viewableFields : [];
    return fields.filter((field) => KEY_TYPES.includes(field.type) && field.key !== menu?.titleFields[0]);
  };
  const menu = findRecordMenu(context.workspace.catalog, menuKey);
  const lead = menu && findField(menu, menu.titleFields[0] ?? "");
  const via = lead?.type === "link" && queryVisible(context, menuKey).canShow(lead) ? lead : undefined;
  const further = keysOn(via?.target).filter(({ key }) => menu && !findField(menu, key));
  return [...keysOn(menuKey).map((field) => ({ field })), ...further.map((field) => ({ field, via }))];
}

async function findByGroup(context: Context, menu: string, keys: Key[], wanted: KeyValues[]) {
  const fields = keys.map(({ field }) => field);
  const via = keys[0]?.via;
  const names = fields.map(({ key }) => key);
  const found = await findByKey(context, via?.target ?? menu, names, wanted);
  const holders = (values: KeyValues): string[] => found.get(matchKey(context, fields, values)) ?? [];
  if (!via) return holders;
  const ids = [...found.values()].flat().map((id) => [id]);
  const linking = await findByKey(context, menu, [via.key], ids);
  return (values: KeyValues): string[] =>
    holders(values).flatMap((id) => linking.get(matchKey(context, [via], [id])) ?? []);
}

/** Looks up values of `keys` among the records that the actor sees. Its function gives the ids that fit some values. */
export async function findByLinkKeys(
  context: Context,
  menu: string,
  keys: Key[],
  wanted: KeyValues[],
): Promise<(values: KeyValues) => string[]> {
  const finders: ((values: KeyValues) => string[])[] = [];
  for (const via of new Set(keys.map((key) => key.via))) {
    const ofGroup = <Item>(items: Item[]): Item[] => items.filter((_, at) => keys[at]?.via === via);
    const find = await findByGroup(context, menu, ofGroup(keys), wanted.map(ofGroup));
    finders.push((values) => find(ofGroup(values)));
  }
  return (values) => finders.map((find) => find(values)).reduce((both, ids) => both.filter((id) => ids.includes(id)));
}

/** Looks up email addresses on one menu or, for a link to any record, among those that have an address themselves. */
export async function findByEmail(
  context: Context,
  target: string | undefined,
  addresses: string[],
): Promise<(address: string) => string[]> {
  const finders: ((values: KeyValues) => string[])[] = [];
  const menus = target ? [target] : recordMenus(context.workspace.catalog).map(({ key }) => key);
  for (const menu of addresses.length > 0 ? menus : []) {
    for (const key of linkKeys(context, menu)) {
      if (key.field.type !== "email" || (key.via && !target)) continue;
      const wanted = addresses.map((address) => [address]);
      finders.push(await findByLinkKeys(context, menu, [key], wanted));
    }
  }
  return (address) => [...new Set(finders.flatMap((find) => find([address])))];
}

/** Those of the records on which the actor sees a value in one of the keys. */
export async function findWithKeys(context: Context, keys: Key[], ids: string[]): Promise<Set<string>> {
  const found = new Set<string>();
  const via = keys.find((key) => key.via)?.via;
  for await (const slice of slices(ids)) {
    const records = [...(await readSeenRecords(context, slice)).values()];
    const leads = records.flatMap(({ values }) => (via && values[via.key] ? String(values[via.key]) : []));
    const above = await readSeenRecords(context, leads);
    for (const { id, values } of records) {
      const holder = (key: Key) => (key.via ? above.get(String(values[key.via.key]))?.values : values);
      if (keys.some((key) => holder(key)?.[key.field.key] !== undefined)) found.add(id);
    }
  }
  return found;
}
