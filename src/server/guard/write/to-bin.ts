import { sql } from "kysely";
import type { Context } from "../../core/context.ts";
import { noteEvent } from "../history.ts";
import { recordTables } from "../tables.ts";

/** The caller holds the records' locks, and has made sure that nothing will be left requiring them. */
export async function moveToBin(context: Context, ids: string[]): Promise<void> {
  await recordTables(context)
    .updateTable("guarded.records")
    .set({ deletedAt: sql`now()`, deletedBy: context.actor.id, version: sql`version + 1` })
    .where(sql<boolean>`id = any(${ids}::uuid[])`)
    .execute();
  await noteEvent(context, ids, "deleted");
}
