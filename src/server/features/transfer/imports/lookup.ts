import { sql } from "kysely";
import { type Field, findField, findRecordMenu, recordMenus } from "../../../../model/catalog.ts";
import { FIELD_TYPES, type Value } from "../../../../model/field-types/index.ts";
import { fold, foldAddress } from "../../../../model/folding.ts";
import { phoneKey } from "../../../../model/phones.ts";
import type { Context } from "../../../core/context.ts";
import { badField } from "../../../core/problem.ts";
import { requireAction } from "../../../core/requirements.ts";
import { allOf, anyOf, type Condition, nameRecords, queryVisible, type RecordQuery } from "../../../guard/index.ts";
import { lastDigitsOf, lowerAscii } from "../../../lib/text/sort-keys.ts";
import { wordTokens } from "../../../lib/text/tokens.ts";
import { slices } from "../../../queue/slices.ts";

/** Up to this many values are each looked up in an index. For more, one pass over the menu costs less. */
const MAX_PROBES = 300;
const TOKENS_PER_PROBE = 8;

/** As far as a title follows links. */
const MAX_DEPTH = 4;
const TITLE_SEPARATOR = " · ";

type Key = (Value | null)[];

/** Folded text in which spacing makes no difference either, and none at all between Japanese characters. */
function plainText(text: string): string {
  return fold(text)
    .replace(/[ \t\n]+/g, " ")
    .replace(/(?<=\P{ASCII}) (?=\P{ASCII})/gu, "")
    .trim();
}

function plainValue({ type }: Field, value: Value | null | undefined, region: string): string {
  if (value === null || value === undefined) return "";
  if (type === "phone") return phoneKey(String(value), region);
  if (type === "email") return foldAddress(String(value));
  return FIELD_TYPES[type].order === "text" ? plainText(String(value)) : String(value);
}

/** Equal for two lists of values exactly when a match key takes them for the same record. */
export function matchKey({ workspace }: Context, fields: Field[], values: Key): string {
  return fields.map((field, index) => plainValue(field, values[index], workspace.company.phoneRegion)).join("\0");
}

/** Lets an index find the few records that can hold one of the values. */
function narrowing(query: RecordQuery, field: Field, values: string[]): Condition {
  const { keywords } = FIELD_TYPES[field.type];
  if (values.length > MAX_PROBES) return sql.lit(true);
  if (field.type === "link") return query.linksTo(field, values);
  const probes = values.map((value) =>
    keywords === "phone"
      ? [lastDigitsOf(value).slice(-4)].filter(Boolean)
      : wordTokens(value).slice(0, TOKENS_PER_PROBE),
  );
  if (!keywords || probes.some((tokens) => tokens.length === 0)) return sql.lit(true);
  return anyOf(
    probes.map((tokens) =>
      query.hasTokens(
        field,
        tokens.map((text) => ({ text, prefix: false })),
      ),
    ),
  );
}

/** True of at least the records whose field equals one of the values. */
function mayHold(query: RecordQuery, field: Field, values: string[]): Condition {
  const { text, value } = query.column(field.key);
  if (field.type === "number") return sql`${query.json(field)} = any(${values}::jsonb[])`;
  if (!text) return sql`${value}::text = any(${values}::text[])`;
  if (field.type === "phone")
    return sql`(${text.isStale} or ${text.lastDigits} = any(${values.map(lastDigitsOf)}::text[]))`;
  // The second of each pair is what a record has until it is folded.
  const wanted = values.flatMap((each) => [fold(each), lowerAscii(each)]).map((each) => each.replace(/[ \t\n]/g, ""));
  return sql`translate(${text.folded}, ${" \t\n"}, '') = any(${[...new Set(wanted)]}::text[])`;
}

/** Candidates by one field, with their values of `shown`. Only records on which the actor sees all of those. */
async function candidates(
  context: Context,
  menu: string,
  by: { field: Field; values: string[] },
  shown: Field[],
): Promise<{ id: string; values: Key }[]> {
  const query = queryVisible(context, menu).showing(shown);
  if (by.values.length === 0 || !shown.every((field) => query.canShow(field))) return [];
  const values = sql.join(shown.map((field) => query.json(field)));
  const found = query.where(allOf([narrowing(query, by.field, by.values), mayHold(query, by.field, by.values)]));
  return (
    await found
      .select<{ id: string; values: Key }>(sql`r.id, json_build_array(${values}) as values`)
      .execute(context.db)
  ).rows;
}

function add(found: Map<string, string[]>, key: string, id: string): void {
  const ids = found.get(key) ?? [];
  // A second is enough to tell that the first is not the only one.
  if (ids.length < 2 && !ids.includes(id)) found.set(key, [...ids, id]);
}

export function canMatchBy({ type }: Field): boolean {
  return type !== "multi-choice" && type !== "long-text";
}

/** The fields of a match key. One that the actor sees on no record is refused, since it would match nothing. */
export function matchFields(context: Context, menu: string, keys: string[]): Field[] {
  const query = queryVisible(context, menu);
  return keys.map((key) => {
    const { field } = query.column(key);
    if (!field || !canMatchBy(field)) throw badField("match", "invalid", { cause: `${key} cannot identify a record` });
    if (!query.canShow(field)) requireAction(context, menu, field.list ? "list" : "detail");
    return field;
  });
}

/** By `matchKey`, up to two ids of the records that have those values where the actor can see them. */
export async function findByKey(
  context: Context,
  menu: string,
  keys: string[],
  wanted: Key[],
): Promise<Map<string, string[]>> {
  const fields = matchFields(context, menu, keys);
  const leads = fields.map((field, index) => ({ field, index, values: new Set<string>() }));
  leads.sort((a, b) => Number(!FIELD_TYPES[a.field.type].keywords) - Number(!FIELD_TYPES[b.field.type].keywords));
  for (const key of wanted) {
    const lead = leads.find(({ index }) => (key[index] ?? null) !== null);
    lead?.values.add(String(key[lead.index]));
  }
  const found = new Map<string, string[]>();
  for (const { field, values } of leads) {
    const records = await candidates(context, menu, { field, values: [...values] }, fields);
    for await (const slice of slices(records))
      for (const each of slice) add(found, matchKey(context, fields, each.values), each.id);
  }
  return found;
}

/** The records whose title may begin with one of the texts. A title that begins with a link begins as its target's does. */
async function titledAs(context: Context, target: string | undefined, texts: string[], depth = 0): Promise<string[]> {
  const found: string[][] = [];
  for (const menu of target ? [target] : recordMenus(context.workspace.catalog).map(({ key }) => key)) {
    const described = findRecordMenu(context.workspace.catalog, menu);
    if (!described || depth > MAX_DEPTH) continue;
    for (const field of described.titleFields.flatMap((key) => findField(described, key) ?? [])) {
      if (field.type === "number") continue;
      const values = field.type === "link" ? await titledAs(context, field.target, texts, depth + 1) : texts;
      found.push((await candidates(context, menu, { field, values }, [field])).map(({ id }) => id));
      if (field.required && field.type !== "link") break;
    }
  }
  return [...new Set(found.flat())];
}

/**
 * Looks up names among the records that the actor sees, on one menu or on all. The function that it
 * gives has up to two ids for each of them: the records with that title, or with that as its first part.
 */
export async function findByName(
  context: Context,
  target: string | undefined,
  names: string[],
): Promise<(name: string) => string[]> {
  const firstPart = (title: string): string => title.split(TITLE_SEPARATOR, 1).join();
  const ids = await titledAs(context, target, [...new Set([...names, ...names.map(firstPart)])]);
  const found = new Map<string, string[]>();
  for await (const slice of slices(ids)) {
    const named = await nameRecords(context, slice);
    for (const id of slice) {
      const title = named.get(id)?.title;
      for (const text of title ? [title, firstPart(title)] : []) add(found, plainText(text), id);
    }
  }
  return (name) => found.get(plainText(name)) ?? [];
}
