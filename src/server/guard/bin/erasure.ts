import { sql } from "kysely";
import type { Field } from "../../../model/catalog.ts";
import { FIELD_TYPES } from "../../../model/field-types/index.ts";
import { isUuid } from "../../../model/ids.ts";
import type { Context } from "../../core/context.ts";
import type { Erasure, TypedSearch } from "../../core/services.ts";
import { collected } from "../../lib/paging/page.ts";
import { tsquery } from "../../lib/text/index-entries.ts";
import { containsPhrase, lettersAndDigits, redactor, wordsOf } from "../../lib/text/mentions.ts";
import { readQuery } from "../../lib/text/tokens.ts";
import { allOf, anyOf } from "../reach.ts";

/** A search finds a record by the names of its parents too, this many links away. */
const PARENT_DEPTH = 2;
const MAX_KEYWORD_HITS = 1000;

interface HeldValue {
  id: string;
  menu: string;
  key: string;
  value: string;
  /** When the record came to hold it. */
  since: Date;
}

/** Every value that the records hold or once held. */
async function loadHeldValues({ db }: Context, ids: string[]): Promise<HeldValue[]> {
  const { rows } = await sql<HeldValue>`
    select r.id, r.menu, held.key, held.value, coalesce((
      select max(at) from guarded.history
      where record_id = r.id and changes ? held.key and (held.replaced_by is null or id < held.replaced_by)
    ), r.created_at) as since
    from guarded.records r, lateral (
      select key, value, null::bigint as replaced_by from jsonb_each_text(r.data)
      union all select key, value ->> 'from', id from guarded.history, jsonb_each(changes) where record_id = r.id
    ) held
    where r.id = any(${ids}::uuid[]) and held.value is not null`.execute(db);
  return rows;
}

/** Retired menus and fields count here, since their values are still stored. */
function storedMenus({ workspace }: Context): { key: string; fields: Field[]; titleFields: string[] }[] {
  return workspace.catalog.menus.flatMap((menu) => (menu.kind === "records" ? [menu] : []));
}

/** Whether a value says who its record is: a name, an email address or a phone number. */
function identifies(context: Context, { menu, key }: HeldValue): boolean {
  const stored = storedMenus(context).find((each) => each.key === menu);
  const type = stored?.fields.find((field) => field.key === key)?.type;
  const isName = key === "kana" || (stored?.titleFields.includes(key) ?? false);
  return type === "email" || type === "phone" || (type === "text" && isName);
}

/** Some of the records, of any menu and in the bin too, that a keyword search for the phrase finds by their own fields. */
async function findByKeywords(context: Context, { phrase, at }: TypedSearch, except: string[]): Promise<string[]> {
  const fields = storedMenus(context)
    .flatMap((menu) => menu.fields)
    .filter(({ type }) => FIELD_TYPES[type].keywords);
  const readings = readQuery(phrase).map((keywords) =>
    allOf(keywords.map((tokens) => sql`r.keywords @@ ${tsquery(fields, tokens)}::tsquery`)),
  );
  const hits = sql`select r.id from guarded.records r
    where ${anyOf(readings)} and r.created_at <= ${at} and r.id <> all(${except}::uuid[])`;
  const { rows } = await sql<{ id: string }>`${collected(hits, MAX_KEYWORD_HITS)}`.execute(context.db);
  return rows.map(({ id }) => id);
}

/** Whether one of the records, with its parents, held the whole phrase when it was typed. `except` count as gone. */
async function anyHeld(context: Context, ids: string[], search: TypedSearch, except: string[]): Promise<boolean> {
  const values = new Map<string, string[]>(except.map((id) => [id, []]));
  let wanted = ids;
  for (let depth = 0; depth <= PARENT_DEPTH; depth++) {
    const unread = wanted.filter((id) => !values.has(id));
    const held = (await loadHeldValues(context, unread)).filter(({ since }) => since <= search.at);
    for (const id of unread) values.set(id, []);
    for (const { id, value } of held) values.get(id)?.push(value);
    wanted = held.map(({ value }) => value).filter(isUuid);
  }
  const withParents = (id: string, depth: number): string[] =>
    (values.get(id) ?? []).flatMap((value) => {
      if (!isUuid(value)) return [value];
      return depth < PARENT_DEPTH ? withParents(value, depth + 1) : [];
    });
  return ids.some((id) => containsPhrase(withParents(id, 0), search.phrase));
}

/** Lets features find their copies of the records' values, without being handed the values. */
export async function describeErasure(context: Context, ids: string[]): Promise<Erasure> {
  const held = (await loadHeldValues(context, ids)).filter(({ value }) => !isUuid(value));
  const folded = held.map(({ value, since }) => ({ text: lettersAndDigits(value), since }));
  const everything = folded.map(({ text }) => text).join(" ");
  return {
    ids,
    redact: redactor(held.filter((each) => identifies(context, each)).map(({ value }) => value)),
    heldPartOf: ({ phrase, at }) =>
      wordsOf(phrase).some(
        (word) => everything.includes(word) && folded.some(({ text, since }) => since <= at && text.includes(word)),
      ),
    isHeldElsewhere: async (search, found) =>
      (await anyHeld(context, found, search, ids)) ||
      anyHeld(context, await findByKeywords(context, search, ids), search, ids),
  };
}
