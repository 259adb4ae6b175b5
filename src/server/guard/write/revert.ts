import { sql } from "kysely";
import type { RecordInput } from "../../../model/api/records/records.ts";
import { isSystemField } from "../../../model/system-fields.ts";
import type { Context } from "../../core/context.ts";
import { deleteRecords } from "../bin/delete.ts";
import { loadStored } from "../load.ts";
import { type Changes, recordTables } from "../tables.ts";
import { updateRecords } from "./commands.ts";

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

/** One of the actor's own edits. The earlier values stay in the guard, since the actor may never have seen them. */
export interface OwnEdit {
  id: string;
  at: Date;
  /** The phase that it set, if it set one. */
  phase?: string;
}

/**
 * Takes back the actor's own edits, as a new update under their present rights, and gives the ids of the records.
 * The version spares any that has been edited since, and `spare` can name more. It runs in the caller's transaction.
 */
export async function revertEdits(
  context: Context,
  menu: string,
  { records, versions }: Written,
  spare: (edits: OwnEdit[]) => Promise<string[]>,
): Promise<string[]> {
  const edits = await recordTables(context)
    .selectFrom("guarded.history")
    .select(["recordId as id", "version", "at", "changes"])
    .where(sql<boolean>`record_id = any(${records}::uuid[])`)
    .where(sql<boolean>`(record_id, version) in (select * from unnest(${records}::uuid[], ${versions}::int[]))`)
    .where("kind", "=", "edited")
    .where("actorId", "=", context.actor.id)
    .execute();
  const spared = new Set(
    await spare(edits.map(({ id, at, changes }) => ({ id, at, phase: changes.phase?.to?.toString() }))),
  );
  const inputs = edits
    .filter(({ id }) => !spared.has(id))
    .map(({ id, version, changes }) => ({ ...reversed(changes), id, version }));
  const outcomes = await updateRecords(context, menu, "update", inputs);
  return outcomes.flatMap((outcome) => ("id" in outcome ? outcome.id : []));
}

/** Moves to the bin those of the records that nothing has happened to since they were made, and counts them. */
export async function deleteUntouched(context: Context, menu: string, { records }: Written): Promise<number> {
  const stored = await loadStored(context, records, { lock: "update" });
  const history = recordTables(context).selectFrom("guarded.history").select("recordId").distinct();
  const touched = await history.where(sql<boolean>`record_id = any(${records}::uuid[])`).execute();
  for (const { recordId } of touched) stored.delete(recordId);
  const problems = await deleteRecords(context, menu, "delete", [...stored.keys()]);
  return problems.filter((problem) => !problem).length;
}
