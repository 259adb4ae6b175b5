import { sql } from "kysely";
import type { Duplicates } from "../../../model/api/records/records.ts";
import type { Field } from "../../../model/catalog.ts";
import { fieldAction } from "../../../model/permissions.ts";
import { audit } from "../../core/audit.ts";
import type { Context } from "../../core/context.ts";
import { DUPLICATE_CHECK, type Key, keysOf, rulesOf } from "../../core/duplicate-rules.ts";
import { readSetting } from "../../core/settings.ts";
import { loadFor } from "../load.ts";
import { loadNames } from "../names.ts";
import { both, covers, type RecordFacts } from "../reach.ts";
import { concealedAmong } from "../read.ts";
import { type Rights, rightsOn, unconcealed } from "../rights.ts";
import { recordTables } from "../tables.ts";
import { loadHolders, MAX_MATCHES } from "./keys.ts";

/** The matches of one record, as far as the actor may know of them. It names no value, so a task may keep it. */
export interface Matches {
  matches: { id: string; fields: string[] }[];
  hidden: boolean;
}

export interface Matcher {
  /** `sees` says whether the actor knows a field of the record itself. */
  find(id: string, keys: Key[], sees: (field: Field) => boolean): (Matches & { blocks: boolean }) | undefined;
  /** Lets the rows that follow in a batch meet a record as it is about to be stored. */
  replace(record: RecordFacts, before: Key[], after: Key[]): void;
}

/** Whether two records, of which one is among `ids`, are marked "not a duplicate". */
export async function loadDistinct(context: Context, ids: string[]): Promise<(one: string, other: string) => boolean> {
  const query = recordTables(context)
    .selectFrom("guarded.distinctPairs")
    .selectAll()
    .where(sql<boolean>`first_id = any(${ids}::uuid[]) or second_id = any(${ids}::uuid[])`);
  const pairs = new Set((ids.length > 0 ? await query.execute() : []).map((pair) => pair.firstId + pair.secondId));
  return (one, other) => pairs.has(one + other) || pairs.has(other + one);
}

/** A protected field that the actor may not view on a record is never compared there, or a warning would confirm a guess. */
export function comparableKeys(rights: Rights, record: RecordFacts, keys: Key[]): Key[] {
  const mayView = (field: Field): boolean =>
    !field.protected || covers(rights.reach(fieldAction(field.key, "view")), record);
  return keys.filter(({ fields }) => fields.every(mayView));
}

/** A warning of a hidden duplicate can confirm a guess, so it is logged against the records that got one. */
export async function auditHiddenMatch(context: Context, records: string[]): Promise<void> {
  if (records.length > 0) await audit(context, { action: "record.duplicate", records });
}

export function isKeySeen(rights: Rights, record: RecordFacts, key: Key): boolean {
  return key.fields.every((field) => covers(rights.viewable(field), record));
}

/** Loads what it takes to find the matches for some keys. `stored` are those of their records that exist already. */
export async function loadMatcher(context: Context, menu: string, wanted: Key[], stored: string[]): Promise<Matcher> {
  const rights = rightsOn(context, menu);
  const rules = rulesOf(context.workspace, rights.menu);
  const { reportHidden } = readSetting(context.workspace, DUPLICATE_CHECK);
  const parts = rules.flatMap(({ parts }) =>
    parts.map(({ fields }) => fields.map((field) => rights.viewable(field)).reduce(both)),
  );
  const records = await loadHolders(context, [...parts, reportHidden && unconcealed(context)], wanted);
  const areDistinct = await loadDistinct(context, wanted.length > 0 ? stored : []);
  const concealed = await concealedAmong(
    context,
    wanted.flatMap(({ links }) => links),
  );
  const holders = new Map<string, { id: string; fields: Field[]; isSeen: boolean }[]>();

  function replace(record: RecordFacts, before: Key[], after: Key[]): void {
    for (const { text } of before) holders.set(text, holders.get(text)?.filter(({ id }) => id !== record.id) ?? []);
    for (const key of comparableKeys(rights, record, after)) {
      const isSeen = isKeySeen(rights, record, key);
      const held = holders.get(key.text) ?? [];
      // A thousand rows with one value must not each be compared with all the others.
      if (held.filter((each) => each.isSeen === isSeen).length > MAX_MATCHES) continue;
      holders.set(key.text, [...held, { id: record.id, fields: key.fields, isSeen }]);
    }
  }

  const find: Matcher["find"] = (id, keys, sees) => {
    if (!keys.some(({ text }) => holders.has(text))) return undefined;
    // A link to a concealed record reads as empty, and so matches nothing.
    const compared = keys.filter(({ links }) => !links.some((link) => concealed.has(link)));
    const found = compared.flatMap((key) =>
      (holders.get(key.text) ?? [])
        .filter((holder) => holder.id !== id && !areDistinct(id, holder.id))
        .map((holder) => ({ key, holder, isShown: holder.isSeen && key.fields.every(sees) }))
        .filter(({ isShown }) => isShown || reportHidden),
    );
    if (found.length === 0) return undefined;
    const shown = new Map<string, Field[]>();
    for (const { key, holder, isShown } of found) {
      if (isShown) shown.set(holder.id, [...(shown.get(holder.id) ?? []), ...key.fields, ...holder.fields]);
    }
    const blocking = found.filter(({ key }) => key.rule.blocks);
    const blocksUnseen = blocking.length > 0 && !blocking.some(({ isShown }) => isShown);
    return {
      matches: [...shown]
        .slice(0, MAX_MATCHES)
        .map(([id, fields]) => ({ id, fields: [...new Set(fields.map(({ key }) => key))] })),
      // Said of a record that is named anyway, it would tell what that record's hidden field holds.
      // A refusal tells that in any case, and must then be audited.
      hidden: blocksUnseen || found.some(({ holder }) => !shown.has(holder.id)),
      blocks: blocking.length > 0,
    };
  };

  for (const record of records) replace(record, [], keysOf(rules, record.data));
  return { find, replace };
}

export async function nameMatches(context: Context, { matches, hidden }: Matches): Promise<Duplicates> {
  const names = await loadNames(
    context,
    [],
    matches.map(({ id }) => id),
  );
  const named = matches.flatMap(({ id, fields }) => {
    const name = names.nameOf(id);
    return name ? { ...name, fields } : [];
  });
  return { matches: named, hidden };
}

/** A record's flag is worked out when it is asked for, so it is never stale and obeys the asker's own rights. */
export async function findDuplicates(context: Context, menu: string, id: string): Promise<Duplicates> {
  const { record, rights } = await loadFor(context, menu, id, "detail");
  const keys = comparableKeys(rights, record, keysOf(rulesOf(context.workspace, rights.menu), record.data));
  const matcher = await loadMatcher(context, rights.menu.key, keys, [id]);
  const found = matcher.find(id, keys, (field) => covers(rights.viewable(field), record));
  await auditHiddenMatch(context, found?.hidden ? [id] : []);
  return nameMatches(context, found ?? { matches: [], hidden: false });
}
