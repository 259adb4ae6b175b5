import { sql } from "kysely";
import { findField } from "../../model/catalog.ts";
import type { Values } from "../../model/field-types/index.ts";
import type { Context } from "../core/context.ts";
import { type Lock, loadFor, loadStored } from "./load.ts";
import { linksToAny } from "./query/columns.ts";
import { covers } from "./reach.ts";
import { findRights, rightsOn, unconcealed } from "./rights.ts";
import { allRecords, recordTables, STORED_COLUMNS, type StoredRecord } from "./tables.ts";

type Reading = Pick<StoredRecord, "owner" | "department" | "phase" | "createdAt"> & { values: Values };

/**
 * A record that the actor may or may not see. Holding it tells only that it exists. It is for a feature that works
 * something out from several records, and must say which permission is missing when it cannot.
 */
export class RecordHandle {
  readonly id: string;
  readonly #context: Context;
  readonly #record: StoredRecord;

  constructor(context: Context, record: StoredRecord) {
    this.id = record.id;
    this.#context = context;
    this.#record = record;
  }

  can(action: string): boolean {
    return covers(rightsOn(this.#context, this.#record.menu).applicable(action), this.#record);
  }

  /** Confidentiality keeps it from the actor, who must not be told that it exists. */
  get isConcealed(): boolean {
    return !covers(unconcealed(this.#context), this.#record);
  }

  require(action: string): void {
    if (!this.can(action)) throw rightsOn(this.#context, this.#record.menu).refusal(action, this.#record);
  }

  /**
   * Throws the 403 that hides the record or any of the fields; a retired field is an empty one. With `sublist`,
   * it reads nothing and only checks those fields of the record's sublist, whether or not that has any rows.
   */
  read(keys: string[] = [], sublist?: string): Reading {
    const { owner, department, phase, createdAt, data, menu } = this.#record;
    const rights = rightsOn(this.#context, sublist ?? menu);
    if (!covers(rightsOn(this.#context, menu).seen, this.#record)) this.require("list");
    const values: Values = {};
    for (const field of rights.fields.filter(({ key }) => keys.includes(key))) {
      if (!covers(rights.viewable(field), this.#record)) throw rights.fieldRefusal(field, this.#record);
      const value = data[field.key];
      if (value !== undefined && !sublist) values[field.key] = value;
    }
    return { owner, department, phase, createdAt, values };
  }
}

/** The record, if the actor sees it and the action reaches it. */
export async function loadHandle(
  context: Context,
  menu: string,
  id: string,
  action: string,
  lock?: Lock,
): Promise<RecordHandle> {
  return new RecordHandle(context, (await loadFor(context, menu, id, action, { lock })).record);
}

/** Only for ids that the actor has been given, such as the values of links that they see. */
export async function loadHandles(context: Context, ids: string[]): Promise<Map<string, RecordHandle>> {
  const records = [...(await loadStored(context, ids)).values()].filter(({ menu }) => findRights(context, menu));
  return new Map(records.map((record) => [record.id, new RecordHandle(context, record)]));
}

export interface LinkingRecord {
  record: RecordHandle;
  target: string;
  createdAt: Date;
  deletedAt: Date | null;
  /** Something has happened to it since it was made, if only an attachment. */
  hasHistory: boolean;
}

/** The records of a menu whose link points at one of the targets, oldest first, and those in the bin too. */
export async function loadLinking(
  context: Context,
  { menu, link, lock }: { menu: string; link: string; lock?: boolean },
  targets: string[],
): Promise<LinkingRecord[]> {
  const described = findRights(context, menu)?.menu;
  const field = described && findField(described, link);
  if (!field || targets.length === 0) return [];
  const hasHistory = sql<boolean>`exists (select from guarded.history where record_id = r.id offset 0)`;
  const rows = await allRecords(context)
    .select([...STORED_COLUMNS, "r.deletedAt", hasHistory.as("hasHistory")])
    .where(linksToAny(field, targets))
    .$if(lock === true, (query) => query.orderBy("r.id").forUpdate())
    .execute();
  return rows
    .sort((a, b) => a.id.localeCompare(b.id))
    .map((row) => {
      const { createdAt, deletedAt, hasHistory } = row;
      return {
        record: new RecordHandle(context, row),
        target: String(row.data[link]),
        createdAt,
        deletedAt,
        hasHistory,
      };
    });
}

/** When the records changed, oldest first, and the phase that each change set, unless it was undone. Only where the actor has Detail. */
export function listChangeTimes(
  context: Context,
  records: RecordHandle[],
): Promise<{ recordId: string; at: Date; phase: string | null }[]> {
  const ids = records.filter((record) => record.can("detail")).map(({ id }) => id);
  return recordTables(context)
    .selectFrom("guarded.history")
    .select([
      "recordId",
      "at",
      sql<string | null>`case when not undone then changes -> 'phase' ->> 'to' end`.as("phase"),
    ])
    .where(sql<boolean>`record_id = any(${ids}::uuid[])`)
    .orderBy("id")
    .execute();
}
