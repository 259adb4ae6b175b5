import { sql } from "kysely";
import type { RecordInput } from "../../model/api/records.ts";
import { isSystemField } from "../../model/system-fields.ts";
import { type Context, inTransaction } from "../core/context.ts";
import { requireAction } from "../core/requirements.ts";
import { deleteRecords } from "./delete.ts";
import { loadStored } from "./internal/load.ts";
import { type Changes, recordTables } from "./internal/tables.ts";
import { updateRecords } from "./write.ts";

/** Records, each with the version that a write left it at. */
export interface Written {
  records: string[];
  versions: number[];
}

function reversed(changes: Changes): RecordInput {
  const earlier = Object.entries(changes).map(([key, { from }]) => [key, from] as const);
  return {
    ...Object.fromEntries(earlier.filter(([key]) => isSystemField(key))),
    values: Object.fromEntries(earlier.filter(([key]) => !isSystemField(key))),
  };
}

/**
 * Takes back the actor's own edits, as a new update under their present rights, and counts them.
 * The version spares every record that has been edited since.
 */
export async function undoUpdates(context: Context, menu: string, { records, versions }: Written): Promise<number> {
  const edits = await recordTables(context)
    .selectFrom("guarded.history")
    .select(["recordId", "version", "changes"])
    .where(sql<boolean>`record_id = any(${records}::uuid[])`)
    .where(sql<boolean>`(record_id, version) in (select * from unnest(${records}::uuid[], ${versions}::int[]))`)
    .where("kind", "=", "edited")
    .where("actorId", "=", context.actor.id)
    .execute();
  const inputs = edits.map(({ recordId, version, changes }) => ({ ...reversed(changes), id: recordId, version }));
  const outcomes = await updateRecords(context, menu, "update", inputs);
  return outcomes.filter((outcome) => "id" in outcome).length;
}

/** Moves to the bin those of the records that have no history, so not even an attachment, and counts them. */
export function undoCreations(context: Context, menu: string, { records }: Written): Promise<number> {
  requireAction(context, menu, "delete");
  return inTransaction(context, async (open) => {
    const stored = await loadStored(open, records, { lock: "update" });
    const events = await recordTables(open)
      .selectFrom("guarded.history")
      .select("recordId")
      .where(sql<boolean>`record_id = any(${records}::uuid[])`)
      .execute();
    for (const { recordId } of events) stored.delete(recordId);
    const problems = await deleteRecords(open, menu, "delete", [...stored.keys()]);
    return problems.filter((problem) => !problem).length;
  });
}
