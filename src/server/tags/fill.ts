import Big from "big.js";
import type { Message } from "../../model/api/mail.ts";
import type { RecordView } from "../../model/api/records.ts";
import type { TagWarning } from "../../model/api/templates.ts";
import { type Field, findRecordMenu, optionsOf } from "../../model/catalog.ts";
import { FIELD_TYPES, type Value } from "../../model/field-types/index.ts";
import type { Language } from "../../model/language.ts";
import type { Wording } from "../../model/mail.ts";
import { decimalsOf } from "../../model/money.ts";
import { findTag, type GeneralTag, type RecordTag, replaceTags, type Tag } from "../../model/tags.ts";
import { today } from "../../model/time.ts";
import type { Context } from "../core/context.ts";
import { Problem } from "../core/problem.ts";
import { readSeenRecords } from "../guard/read.ts";

/** A short template could otherwise repeat a long field until the server stalls. */
const MOST_CHARACTERS = 100_000;
const STORED_FORM = ["number", "currency", "date", "date-time", "boolean"];

export interface Style {
  language: Language;
  /** Numbers, dates and yes/no as the API writes them, for another program to read. */
  forMachines?: boolean;
}

export interface Filled {
  text: string;
  /** Why the text is empty, when it is not for want of a value. */
  withheld?: "hidden" | "unknown";
  /** The record that it was read from. */
  source?: RecordView;
}

/** By the name inside each tag. */
export type Filling = ReadonlyMap<string, Filled>;

export const HIDDEN: Filled = { text: "", withheld: "hidden" };

function format({ workspace }: Context, field: Pick<Field, "type" | "options">, value: Value, style: Style): string {
  if (field.type === "user") return workspace.users.get(String(value))?.name ?? "";
  if (style.forMachines && STORED_FORM.includes(field.type)) return String(value);
  const display = { ...workspace.company, language: style.language, options: optionsOf(workspace.catalog, field) };
  return FIELD_TYPES[field.type].format(value, display);
}

function generalText(context: Context, tag: GeneralTag, style: Style): string {
  const { company, users, departments } = context.workspace;
  const { id, name, departments: own } = context.actor;
  const texts: Record<GeneralTag, string | null | undefined> = {
    today: format(context, { type: "date" }, today(company.timeZone), style),
    "user.name": name,
    "user.email": users.get(id)?.email,
    "user.department": departments.get(own[0] ?? "")?.name,
    "company.name": company.name,
    "company.address": company.address,
    "company.logo": "",
  };
  return texts[tag] ?? "";
}

/** Rounded down to the currency's smallest unit. */
function shareOf({ workspace }: Context, amount: Value, percent: string): string {
  const decimals = decimalsOf(workspace.company.currency);
  return Big(String(amount)).times(percent).div(100).round(decimals, Big.roundDown).toFixed();
}

function readText(context: Context, record: RecordView, { read, percent }: RecordTag, style: Style): string {
  const { catalog, departments } = context.workspace;
  if (typeof read === "object") {
    const [value, link] = [record.values[read.key], record.links[read.key]];
    if (link) return "title" in link ? (link.title ?? "") : "";
    return value === undefined ? "" : format(context, read, percent ? shareOf(context, value, percent) : value, style);
  }
  if (read === "id" || read === "title") return record[read] ?? "";
  if (read === "department") return departments.get(record.department ?? "")?.name ?? "";
  if (read !== "phase") return format(context, { type: read === "owner" ? "user" : "date-time" }, record[read], style);
  const phase = findRecordMenu(catalog, record.menu)?.phases.find(({ key }) => key === record.phase);
  return phase?.label[style.language] ?? "";
}

function isHidden(record: RecordView, field: Field): boolean {
  return record.hidden.includes(field.key) || "restricted" in (record.links[field.key] ?? {});
}

/** The record at the end of the links; or what the tag comes to, where one of them is empty or hidden. */
function walk(start: RecordView, links: Field[], seen: ReadonlyMap<string, RecordView>): RecordView | Filled {
  let record = start;
  for (const link of links) {
    if (isHidden(record, link)) return HIDDEN;
    if (!(link.key in record.values)) return { text: "" };
    const next = seen.get(String(record.values[link.key]));
    if (!next) return HIDDEN;
    record = next;
  }
  return record;
}

/** One round of reads for each level of links, however many records and tags there are. */
async function loadLinked(context: Context, records: RecordView[], tags: Tag[]): Promise<Map<string, RecordView>> {
  const paths = tags.flatMap((tag) => (typeof tag === "object" ? [tag.links] : []));
  const seen = new Map<string, RecordView>();
  for (let depth = 0; paths.some((links) => links.length > depth); depth++) {
    const wanted = new Set<string>();
    for (const links of paths) {
      const link = links[depth];
      for (const record of link ? records : []) {
        const from = walk(record, links.slice(0, depth), seen);
        const id = link && "values" in from ? from.values[link.key] : undefined;
        if (typeof id === "string" && !seen.has(id)) wanted.add(id);
      }
    }
    for (const [id, view] of await readSeenRecords(context, wanted)) seen.set(id, view);
  }
  return seen;
}

/**
 * What the named tags come to on each of some records of one menu. Everything is read through the
 * guard as the actor, so it makes no difference who wrote the tags.
 */
export async function fillEach(
  context: Context,
  records: RecordView[],
  names: string[],
  style: Style,
): Promise<Filling[]> {
  const menu = records[0]?.menu ?? "";
  const tags = [...new Set(names)].map((name) => ({ name, tag: findTag(context.workspace.catalog, menu, name) }));
  const seen = await loadLinked(
    context,
    records,
    tags.flatMap(({ tag }) => tag ?? []),
  );
  const fillOne = (record: RecordView, tag: Tag | undefined): Filled => {
    if (tag === undefined) return { text: "", withheld: "unknown" };
    if (typeof tag === "string") return { text: generalText(context, tag, style) };
    const source = walk(record, tag.links, seen);
    if ("text" in source) return source;
    if (typeof tag.read === "object" && isHidden(source, tag.read)) return HIDDEN;
    return { text: readText(context, source, tag, style), source };
  };
  return records.map((record) => new Map(tags.map(({ name, tag }) => [name, fillOne(record, tag)])));
}

export async function fill(context: Context, record: RecordView, names: string[], style: Style): Promise<Filling> {
  const [filling = new Map()] = await fillEach(context, [record], names, style);
  return filling;
}

/** The length of a filling once each of `names` has been written out. Too long a one is refused. */
export function checkLength(filling: Filling, names: string[]): number {
  const length = names.reduce((sum, name) => sum + (filling.get(name)?.text.length ?? 0), 0);
  if (length <= MOST_CHARACTERS) return length;
  throw new Problem(413, "filled-too-long", `The tags come to more than ${MOST_CHARACTERS} characters.`, {
    limit: MOST_CHARACTERS,
  });
}

/** What a value holds is never read for tags itself. */
export function writeOut(text: string, filling: Filling): string {
  return replaceTags(text, (name) => filling.get(name)?.text ?? "");
}

/** The subject is one line whatever was typed or filled in, so that it cannot add a header. */
export function writeMessage({ to, cc, subject, body }: Wording, filling: Filling): Message {
  const addresses = (list: string[]): string[] =>
    [...new Set(list.map((each) => writeOut(each, filling)))].filter(Boolean);
  const line = writeOut(subject, filling).replace(/[\p{Cc}\p{Zl}\p{Zp}]+/gu, " ");
  return { to: addresses(to), cc: addresses(cc), subject: line.trim(), body: writeOut(body, filling) };
}

export function warningsOf(fillings: Filling[]): TagWarning[] {
  const found = new Map<string, TagWarning>();
  for (const filling of fillings) {
    for (const [tag, { withheld }] of filling) if (withheld) found.set(tag, { tag, reason: withheld });
  }
  return [...found.values()];
}

/** For the audit log: the records, then those that they link to, and the tags that gave something away. */
export function disclosed(records: { id: string }[], fillings: Filling[]): { records: string[]; fields: string[] } {
  const ids = new Set(records.map(({ id }) => id));
  const fields = new Set<string>();
  for (const [name, { text, source }] of fillings.flatMap((filling) => [...filling])) {
    if (!source || text === "") continue;
    ids.add(source.id);
    fields.add(name);
  }
  return { records: [...ids], fields: [...fields] };
}
