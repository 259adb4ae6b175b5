import { sql } from "kysely";
import type { Context } from "../core/context.ts";
import { json } from "../db/database.ts";
import type { Changes, HistoryTable } from "./tables.ts";

/** Notes an event that is not an edit in the history of each record. */
export async function noteEvent(
  { db, actor }: Context,
  ids: string[],
  kind: HistoryTable["kind"],
  changes: Changes = {},
): Promise<void> {
  await sql`
    insert into guarded.history (record_id, version, actor_id, kind, changes)
    select id, version, ${actor.id}, ${kind}, ${json(changes)} from guarded.records where id = any(${ids}::uuid[])
  `.execute(db);
}

/** Those of the records that anything has happened to since they were made, even an attachment. */
export async function withHistory({ db }: Context, ids: string[]): Promise<Set<string>> {
  const { rows } = await sql<{ id: string }>`
    select distinct record_id as id from guarded.history where record_id = any(${ids}::uuid[])`.execute(db);
  return new Set(rows.map(({ id }) => id));
}
