import { sql } from "kysely";
import type { RecordInput } from "../../../../model/api/records/records.ts";
import { isSystemField } from "../../../../model/system-fields.ts";
import { type Context, inTransaction } from "../../../core/context.ts";
import { requireAction } from "../../../core/requirements.ts";
import { withHistory } from "../../../guard/history.ts";
import { deleteRecords, updateRecords } from "../../../guard/index.ts";
import { loadStored } from "../../../guard/load.ts";
import { type Changes, recordTables } from "../../../guard/tables.ts";
import { salesMadeBy } from "../../recruiting/index.ts";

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
 * The version spares every record that has been edited since. An accepted Process and the Sales
 * record that it made go back together or not at all. It runs in the caller's transaction.
 */
export async function undoUpdates(context: Context, menu: string, { records, versions }: Written): Promise<number> {
  const edits = await recordTables(context)
    .selectFrom("guarded.history")
    .select(["recordId", "version", "at", "changes"])
    .where(sql<boolean>`record_id = any(${records}::uuid[])`)
    .where(sql<boolean>`(record_id, version) in (select * from unnest(${records}::uuid[], ${versions}::int[]))`)
    .where("kind", "=", "edited")
    .where("actorId", "=", context.actor.id)
    .execute();
  const sales = await salesMadeBy(context, edits);
  const held = new Set(sales.filter(({ canGo }) => !canGo).map(({ process }) => process));
  const inputs = edits
    .filter(({ recordId }) => !held.has(recordId))
    .map(({ recordId, version, changes }) => ({ ...reversed(changes), id: recordId, version }));
  const outcomes = await updateRecords(context, menu, "update", inputs);
  const undone = new Set(outcomes.flatMap((outcome) => ("id" in outcome ? outcome.id : [])));
  const needless = sales.filter(({ process }) => undone.has(process)).map(({ id }) => id);
  if (needless.length > 0) await deleteRecords(context, "sales", "delete", needless);
  return undone.size;
}

/** Moves to the bin those of the records that have no history, and counts them. */
export function undoCreations(context: Context, menu: string, { records }: Written): Promise<number> {
  requireAction(context, menu, "delete");
  return inTransaction(context, async (open) => {
    const stored = await loadStored(open, records, { lock: "update" });
    for (const id of await withHistory(open, records)) stored.delete(id);
    const problems = await deleteRecords(open, menu, "delete", [...stored.keys()]);
    return problems.filter((problem) => !problem).length;
  });
}
