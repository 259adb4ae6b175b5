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
