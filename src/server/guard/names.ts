import type { Link, RecordName } from "../../model/api/records/records.ts";
import type { Field } from "../../model/catalog.ts";
import type { Context } from "../core/context.ts";
import { loadStored } from "./load.ts";
import { covers } from "./reach.ts";
import { findRights, isSeen, unconcealed } from "./rights.ts";
import type { StoredRecord } from "./tables.ts";

/** A Sales record is named after its Process, that after its Resume, and that after its Person. */
const MAX_DEPTH = 4;
const SEPARATOR = " · ";

/** One value in a title, and the record that holds it, which may be a linked one. */
export interface TitlePart {
  text: string;
  id: string;
  menu: string;
  field: Field;
}

export interface Names {
  partsOf(id: string): TitlePart[];
  titleOf(record: StoredRecord): string | null;
  nameOf(id: string): RecordName | undefined;
  linkTo(id: string): Link;
  /** Confidentiality keeps the record from the actor, so a link to it reads as empty. */
  isConcealed(id: string): boolean;
}

interface TitleValue {
  field: Field;
  value: string;
}

export function joinTitle(parts: TitlePart[]): string {
  return parts.map(({ text }) => text).join(SEPARATOR);
}

/** What the title of each record is made of, as far as the actor sees it. */
export async function readTitleParts(context: Context, ids: string[]): Promise<Map<string, TitlePart[]>> {
  const names = await loadNames(context, [], ids);
  return new Map(ids.map((id) => [id, names.partsOf(id)]));
}

/** The filled-in title fields that the actor may see on a record. */
function titleValues(context: Context, record: StoredRecord): TitleValue[] {
  const values: TitleValue[] = [];
  for (const { field, viewable } of findRights(context, record.menu)?.title ?? []) {
    const value = record.data[field.key];
    if (value !== undefined && covers(viewable, record)) values.push({ field, value: String(value) });
  }
  return values;
}

/** The mark that goes with a record's name wherever it shows. */
export function confidenceOf({ gates }: StoredRecord): Pick<RecordName, "inConfidence"> {
  return gates ? { inConfidence: true } : {};
}

/** Loads what it takes to name `records` and the records with the given ids, as far as the actor sees them. */
export async function loadNames(context: Context, records: StoredRecord[], ids: Iterable<string> = []): Promise<Names> {
  const seen = new Map<string, StoredRecord>();
  const [binned, concealed] = [new Set<string>(), new Set<string>()];
  const exists = unconcealed(context);
  const asked = new Set<string>();
  const linkedIds = (parts: TitleValue[]): string[] =>
    parts.filter(({ field }) => field.type === "link").map(({ value }) => value);

  let wanted = [...ids, ...records.flatMap((record) => linkedIds(titleValues(context, record)))];
  for (let depth = 0; depth < MAX_DEPTH && wanted.length > 0; depth++) {
    for (const id of wanted) asked.add(id);
    const found: StoredRecord[] = [];
    for (const record of (await loadStored(context, wanted, { inBin: "either" })).values()) {
      if (!covers(exists, record)) concealed.add(record.id);
      if (!isSeen(context, record)) continue;
      if (record.deletedAt) binned.add(record.id);
      else found.push(record);
    }
    for (const record of found) seen.set(record.id, record);
    wanted = found.flatMap((record) => linkedIds(titleValues(context, record))).filter((id) => !asked.has(id));
  }

  function partsOf(record: StoredRecord, depth: number): TitlePart[] {
    return titleValues(context, record).flatMap(({ field, value }) => {
      if (field.type !== "link") return [{ text: value, id: record.id, menu: record.menu, field }];
      const target = depth < MAX_DEPTH ? seen.get(value) : undefined;
      return target ? partsOf(target, depth + 1).slice(0, 1) : [];
    });
  }
  const titleOf = (record: StoredRecord): string | null => joinTitle(partsOf(record, 0)) || null;
  const nameOf = (id: string): RecordName | undefined => {
    const record = seen.get(id);
    return record && { id, menu: record.menu, title: titleOf(record), ...confidenceOf(record) };
  };
  const partsById = (id: string): TitlePart[] => {
    const record = seen.get(id);
    return record ? partsOf(record, 0) : [];
  };
  return {
    partsOf: partsById,
    titleOf,
    nameOf,
    linkTo: (id) => nameOf(id) ?? { restricted: true, ...(binned.has(id) && { deleted: true }) },
    isConcealed: (id) => concealed.has(id),
  };
}
