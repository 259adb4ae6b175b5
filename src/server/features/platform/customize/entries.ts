import { isDeepStrictEqual } from "node:util";
import {
  type EntryChange,
  type LabelInput,
  MAX_ENTRIES,
  type NewEntry,
} from "../../../../model/api/platform/customize.ts";
import type { Option } from "../../../../model/catalog.ts";
import { isReservedKey, isSameKey, isWellFormedKey, makeKey } from "../../../../model/keys.ts";
import { type Label, type Language, label } from "../../../../model/language.ts";
import { audit } from "../../../core/audit.ts";
import type { Context } from "../../../core/context.ts";
import { badInput, notFound, Problem, taken } from "../../../core/problem.ts";

// Menus, fields, actions, phases, option lists and options are all entries: a key and a label, in a list.

type Entry = Option;
type Kind = keyof typeof MAX_ENTRIES;

const FAULTS = {
  "bad-key": "must be ASCII letters and digits, in words joined by - or _, and begin with a small letter",
  "reserved-key": "is a word that Sekisho keeps for itself",
  "cannot-change": "cannot be changed, because stored records and permissions depend on it",
  "does-not-apply": "does not apply here",
  "no-such-group": "is not a known security group",
  "no-such-list": "is not a known option list",
  "no-such-menu": "is not a menu that holds records",
  "tag-in-host": "must not have a tag in the name of its site",
};

export function refuse(field: string, code: keyof typeof FAULTS): Problem {
  return badInput([{ field, code, message: `${field} ${FAULTS[code]}` }]);
}

/** Throws a 400 if any of these inputs is given. They do not apply here, and ignoring them would hide a mistake. */
export function refuseIfGiven(parts: Record<string, unknown>): void {
  const given = Object.keys(parts).find((name) => parts[name] !== undefined);
  if (given) throw refuse(given, "does-not-apply");
}

/**
 * Throws if a change gives a new value to a part that cannot change. Repeating the present value is allowed, so that a
 * client can send a whole form.
 */
export function requireUnchanged(entry: object, parts: Record<string, unknown>): void {
  const changed = Object.keys(parts).find(
    (name) => parts[name] !== undefined && parts[name] !== Reflect.get(entry, name),
  );
  if (changed) throw refuse(changed, "cannot-change");
}

export function findEntry<Found extends Entry>(kind: Kind, entries: Found[], key: string): Found {
  const entry = entries.find((each) => each.key === key);
  if (!entry) throw notFound(kind);
  return entry;
}

function relabelled(present: Label, given: LabelInput, language: Language): Label {
  if (typeof given !== "string") return { ...present, ...given };
  return present.en === present.ja ? label(given, given) : { ...present, [language]: given };
}

/** The key and label of a new entry. The key of a retired one stays taken, since its data is still there. */
export function newEntry(kind: Kind, siblings: readonly Entry[], { key, label: given }: NewEntry): Entry {
  const limit = MAX_ENTRIES[kind];
  if (siblings.length >= limit) {
    throw new Problem(409, "catalog-full", `There is room for ${limit} of these, retired ones included.`, { limit });
  }
  const { en, ja } = typeof given === "string" ? label(given, given) : given;
  const named = label(en ?? ja ?? "", ja ?? en ?? "");
  const keyKind = kind === "phase" ? "option" : kind;
  const keys = siblings.map((each) => each.key);
  if (key === undefined) return { key: makeKey(keyKind, named.en, keys), label: named };
  if (!isWellFormedKey(keyKind, key)) throw refuse("key", "bad-key");
  if (isReservedKey(keyKind, key)) throw refuse("key", "reserved-key");
  if (keys.some((each) => isSameKey(each, key))) throw taken("key");
  return { key, label: named };
}

/** Applies a change in place. Gives what it really changed, for the audit log. */
export function changeEntry<Changed extends Entry>(
  { actor }: Context,
  siblings: Changed[],
  entry: Changed,
  { key, label: given, position, ...rest }: EntryChange & Partial<Omit<Changed, "label">>,
): Record<string, unknown> {
  requireUnchanged(entry, { key });
  const wanted = { ...rest, label: given && relabelled(entry.label, given, actor.language) };
  const differs = ([name, value]: [string, unknown]): boolean =>
    value !== undefined && !isDeepStrictEqual(value, Reflect.get(entry, name) ?? false);
  const changes = Object.fromEntries(Object.entries(wanted).filter(differs));
  Object.assign(entry, changes);
  const place = siblings.indexOf(entry);
  if (position === undefined || position === place) return changes;
  siblings.splice(position, 0, ...siblings.splice(place, 1));
  return { ...changes, position };
}

/**
 * Audits a change to an entry. Only boolean values are logged, because a URL may contain an API key and a filter may
 * contain a record's value.
 */
export function auditEntry(
  context: Context,
  action: string,
  subject: string,
  entry: Entry,
  changes: Record<string, unknown> = {},
): Promise<void> {
  const switches = Object.entries(changes).filter(([, value]) => typeof value === "boolean");
  const detail = { name: entry.label[context.workspace.company.language], ...Object.fromEntries(switches) };
  return audit(context, { action, subject, fields: Object.keys(changes), detail });
}
