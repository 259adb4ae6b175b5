import type { RecordView } from "../../../../model/api/records/records.ts";
import type { Field } from "../../../../model/catalog.ts";
import { findTag, type RecordTag, type Tag } from "../../../../model/tags.ts";
import type { Context } from "../../../core/context.ts";
import { readSeenRecords, readTitleParts } from "../../../guard/index.ts";
import { generalText, readText, type Style } from "./text.ts";

/** A record whose value is in a tag's text. `field` is absent for a system field. */
export interface Origin {
  id: string;
  menu: string;
  field?: Field;
}

export interface Filled {
  text: string;
  /** Why the text is empty, when it is not for want of a value. */
  withheld?: "hidden" | "unknown" | "deleted";
  /** The record that it was read from. */
  source?: RecordView;
  /** The source and, for a title, each record that the title is made from. */
  origins?: Origin[];
}

/** By the name inside each tag. */
export type Filling = ReadonlyMap<string, Filled>;

export const HIDDEN: Filled = { text: "", withheld: "hidden" };

/** What a tag comes to if the field, or the record that it links to, cannot be read. */
function withheldAt(record: RecordView, field: Field): Filled | undefined {
  const link = record.links[field.key] ?? {};
  if ("deleted" in link) return { text: "", withheld: "deleted" };
  return record.hidden.includes(field.key) || "restricted" in link ? HIDDEN : undefined;
}

/** The record at the end of the links; or what the tag comes to, where one of them is empty or hidden. */
function walk(start: RecordView, links: Field[], seen: ReadonlyMap<string, RecordView>): RecordView | Filled {
  let record = start;
  for (const link of links) {
    const withheld = withheldAt(record, link);
    if (withheld) return withheld;
    if (!(link.key in record.values)) return { text: "" };
    const next = seen.get(String(record.values[link.key]));
    if (!next) return HIDDEN;
    record = next;
  }
  return record;
}

/** The id of the record whose title a tag gives, if it gives one. */
function titledRecord(source: RecordView, { read }: RecordTag): string | undefined {
  if (read === "title") return source.id;
  return typeof read === "object" && read.type === "link" ? source.values[read.key]?.toString() : undefined;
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
  const titled = records.flatMap((record) =>
    tags.flatMap(({ tag }) => {
      if (typeof tag !== "object") return [];
      const source = walk(record, tag.links, seen);
      return "text" in source ? [] : (titledRecord(source, tag) ?? []);
    }),
  );
  const titles = await readTitleParts(context, titled);
  const fillOne = (record: RecordView, tag: Tag | undefined): Filled => {
    if (tag === undefined) return { text: "", withheld: "unknown" };
    if (typeof tag === "string") return { text: generalText(context, tag, style) };
    const source = walk(record, tag.links, seen);
    if ("text" in source) return source;
    const withheld = typeof tag.read === "object" && withheldAt(source, tag.read);
    if (withheld) return withheld;
    const own = { id: source.id, menu: source.menu, field: typeof tag.read === "object" ? tag.read : undefined };
    const origins = [own, ...(titles.get(titledRecord(source, tag) ?? "") ?? [])];
    return { text: readText(context, source, tag, style), source, origins };
  };
  return records.map((record) => new Map(tags.map(({ name, tag }) => [name, fillOne(record, tag)])));
}

export async function fill(context: Context, record: RecordView, names: string[], style: Style): Promise<Filling> {
  const [filling = new Map()] = await fillEach(context, [record], names, style);
  return filling;
}
