import { type Generated, type Kysely, sql } from "kysely";
import type { Value, Values } from "../../model/field-types/index.ts";
import type { PublicContext } from "../core/context.ts";
import type { Tables } from "../db/tables.ts";
import type { Order } from "../lib/paging/cursor.ts";
import type { Plan, Source } from "../lib/paging/page.ts";
import type { Condition, Subject } from "./reach.ts";

/** The tables that hold records or anything taken from them. Only the guard's handle has them. */
export interface RecordTables {
  "guarded.records": RecordsTable;
  "guarded.history": HistoryTable;
  "guarded.attachments": AttachmentsTable;
  "guarded.distinctPairs": { firstId: string; secondId: string };
}

export interface RecordsTable {
  id: string;
  menu: string;
  version: Generated<number>;
  owner: string;
  department: string | null;
  phase: string | null;
  createdAt: Generated<Date>;
  createdBy: string;
  updatedAt: Generated<Date>;
  deletedAt: Date | null;
  deletedBy: string | null;
  data: Values;
  folded: Generated<Record<string, string> | null>;
  links: string[];
  keywords: string;
  about: Subject[] | null;
  gates: Subject[] | null;
  gated: Generated<boolean>;
}

/** By field key, or by `owner`, `department` or `phase`. */
export type Changes = Record<string, { from: Value | null; to: Value | null }>;

export interface HistoryTable {
  id: Generated<string>;
  recordId: string;
  /** The record's version after this entry. */
  version: number;
  at: Generated<Date>;
  actorId: string;
  kind: "edited" | "deleted" | "restored" | "attached" | "detached" | "merged";
  changes: Generated<Changes>;
  /** It was undone, or undid another. */
  undone: Generated<boolean>;
}

export interface AttachmentsTable {
  id: Generated<string>;
  recordId: string;
  name: string;
  size: number;
  createdAt: Generated<Date>;
  createdBy: string;
  content: Buffer;
  /** For a document that the product made, the other records whose values are in it. */
  sources: Generated<string[]>;
}

/** A record as it is stored, with everything in it. It never leaves the guard. */
export interface StoredRecord {
  id: string;
  menu: string;
  version: number;
  owner: string;
  department: string | null;
  phase: string | null;
  createdAt: Date;
  updatedAt: Date;
  data: Values;
  about: Subject[] | null;
  gates: Subject[] | null;
}

export const STORED_COLUMNS = [
  "r.id",
  "r.menu",
  "r.version",
  "r.owner",
  "r.department",
  "r.phase",
  "r.createdAt",
  "r.updatedAt",
  "r.data",
  "r.about",
  "r.gates",
] as const;

export function recordTables({ db }: Pick<PublicContext, "db">): Kysely<Tables & RecordTables> {
  return db as unknown as Kysely<Tables & RecordTables>;
}

/** Every record, unchecked, under the alias `r` that all conditions expect. */
export function allRecords(context: Pick<PublicContext, "db">) {
  return recordTables(context).selectFrom("guarded.records as r");
}

/** The records that meet a condition, for paging through. */
export function recordSource(
  { db }: Pick<PublicContext, "db">,
  order: Order,
  parts: (plan?: Plan) => Condition[],
): Source {
  const columns = sql.join(STORED_COLUMNS.map((column) => sql.ref(column)));
  return {
    db,
    order,
    columns,
    select: (selected, options) =>
      parts(options?.plan).map(
        (part) => sql`select ${selected} from guarded.records r where ${part} and (${options?.where ?? sql`true`})`,
      ),
    byId: (id) => sql`select ${columns} from guarded.records r where r.id = ${id}`,
  };
}
