import { sql } from "kysely";
import type { RecordInput } from "../../../model/api/records/records.ts";
import { isSystemField } from "../../../model/system-fields.ts";
import { auditDenials } from "../../core/audit.ts";
import type { Context } from "../../core/context.ts";
import { deleteRecords } from "../bin/delete.ts";
import { loadStored } from "../load.ts";
import { covers } from "../reach.ts";
import { rightsOn } from "../rights.ts";
import { type Changes, recordTables } from "../tables.ts";
import { updateRecords } from "./commands.ts";
import type { Saved } from "./save.ts";

/** Records, each with the version that a write left it at. */
export interface Written {
  records: string[];
  versions: number[];
  /** By permission, those that the write took out of its reach. */
  givenAway: Record<string, string[]>;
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

/** What the task gave away, as far as the same permissions would still reach each record where it was. */
async function returnable(
  context: Context,
  menu: string,
  inputs: (RecordInput & { id: string })[],
  givenAway: Written["givenAway"],
): Promise<Map<string, Set<string>>> {
  const rights = rightsOn(context, menu);
  const stored = await loadStored(context, Object.values(givenAway).flat());
  const earlier = inputs.flatMap((input) => {
    const record = stored.get(input.id);
    return record ? { ...record, ...input } : [];
  });
  return new Map(
    Object.entries(givenAway).map(([permission, ids]) => {
      const [reach, lost] = [rights.reachOfPermission(permission), new Set(ids)];
      return [
        permission,
        new Set(earlier.filter((each) => lost.has(each.id) && covers(reach, each)).map(({ id }) => id)),
      ];
    }),
  );
}

/** A phase that was set by mistake and undone has not been reached, and its undoing is no new arrival either. */
async function markUndone({ db }: Context, reverted: Saved[]): Promise<void> {
  if (reverted.length === 0) return;
  const ids = reverted.map(({ id }) => id);
  await sql`
    update guarded.history h set undone = true
    from unnest(${ids}::uuid[], ${reverted.map(({ version }) => version)}::int[]) as undo (id, version)
    where h.record_id = undo.id and h.kind = 'edited' and h.version in (undo.version - 1, undo.version)`.execute(db);
  await sql`
    update guarded.records r set past_phases = array(
      select distinct changes -> 'phase' ->> 'from' from guarded.history
      where record_id = r.id and not undone and changes -> 'phase' ->> 'from' is not null
    ) where id = any(${ids}::uuid[])`.execute(db);
}

/**
 * Takes back the actor's own edits, as a new update under their present rights, and gives the ids of the records.
 * The version spares any that has been edited since, and `spare` can name more. It runs in the caller's transaction.
 */
export async function revertEdits(
  context: Context,
  menu: string,
  { records, versions, givenAway }: Written,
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
  const undoing = await returnable(context, menu, inputs, givenAway);
  const outcomes = await updateRecords({ ...context, actor: { ...context.actor, undoing } }, menu, "update", inputs);
  const refused = outcomes.flatMap((outcome, index) =>
    "problem" in outcome ? { id: inputs[index]?.id ?? "", denial: outcome.problem.denial } : [],
  );
  await auditDenials(context, refused, "task undo");
  const reverted = outcomes.flatMap((outcome) => ("id" in outcome ? outcome : []));
  await markUndone(
    context,
    reverted.filter(({ changed }) => changed.includes("phase")),
  );
  return reverted.map(({ id }) => id);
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
