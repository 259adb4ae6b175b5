import { type BulkResult, type BulkSelection, MAX_BULK_RECORDS } from "../../../../model/api/transfer/bulk.ts";
import { auditDenials } from "../../../core/audit.ts";
import { type Context, inTransaction } from "../../../core/context.ts";
import { notFound, Problem } from "../../../core/problem.ts";
import { json } from "../../../db/database.ts";
import { queryRecords } from "../../../guard/index.ts";
import { enqueue, type Run, type Task } from "../../../queue/task.ts";

declare module "../../../db/tables.ts" {
  interface Tables {
    bulkBatches: { taskId: string; position: number; records: string[] };
  }
}

/** Each batch commits by itself, so that nobody waits long for a record in it. */
const BATCH = 500;
const MAX_LISTED_ERRORS = 1000;

/** What became of one record. */
export type RecordOutcome = "updated" | "unchanged" | "deleted" | Problem;

function addToResult(result: BulkResult, record: string, outcome: RecordOutcome): void {
  if (!(outcome instanceof Problem)) result[outcome]++;
  else if (++result.refused <= MAX_LISTED_ERRORS) {
    // Keep only these members. The others may name other records, and a task's result must hold nothing read from
    // records.
    const { permission, reason, widens, errors } = outcome.members;
    const problem = new Problem(outcome.status, outcome.code, outcome.message, {
      permission,
      reason,
      widens,
      errors,
    }).toDocument();
    result.errors.push({ row: null, record, message: outcome.message, problem });
  }
}

/**
 * Queues a task for the records that the search finds now. If records were ticked, each gets an outcome, even if that
 * is a refusal. If all matches were selected, those outside the action's scope are skipped.
 */
export function startBulk<Input extends { menu: string }>(
  context: Context,
  { task, action, input }: { task: Task<Input>; action: string; input: Input },
  { search, expected }: BulkSelection,
): Promise<string> {
  return inTransaction(context, async (open) => {
    const limit = MAX_BULK_RECORDS;
    const ids = await queryRecords(open, input.menu, search, search.ids ? "list" : action).ids(limit + 1);
    if (ids.length > limit) {
      throw new Problem(413, "too-many-at-once", `At most ${limit} records can be changed at once.`, { limit });
    }
    const reached = search.ids ? await queryRecords(open, input.menu, search, action).count() : ids.length;
    if (reached !== (expected ?? reached)) {
      throw new Problem(409, "count-changed", `The search now finds ${reached} records.`, { reached });
    }

    const result: BulkResult = { updated: 0, unchanged: 0, deleted: 0, refused: 0, errors: [] };
    const found = new Set(ids);
    for (const id of new Set(search.ids)) if (!found.has(id)) addToResult(result, id, notFound("record"));
    const taskId = await enqueue(open, task, input);
    await open.db
      .updateTable("tasks")
      .set({ total: ids.length, result: json(result) })
      .where("id", "=", taskId)
      .execute();
    const batches = Array.from({ length: Math.ceil(ids.length / BATCH) }, (_, position) => ({
      taskId,
      position,
      records: ids.slice(position * BATCH, (position + 1) * BATCH),
    }));
    if (batches.length > 0) await open.db.insertInto("bulkBatches").values(batches).execute();
    return taskId;
  });
}

type Work = (context: Context, ids: string[]) => Promise<RecordOutcome[]>;

/** A batch, its work and its part of the result commit together, so a killed server neither loses nor repeats any. */
async function doNextBatch(context: Context, taskId: string, work: Work): Promise<boolean> {
  const { db } = context;
  const task = db.selectFrom("tasks").select(["result", "done"]).where("id", "=", taskId);
  const { done, result } = await task.$narrowType<{ result: BulkResult }>().forNoKeyUpdate().executeTakeFirstOrThrow();
  const batch = await db
    .deleteFrom("bulkBatches")
    .where("taskId", "=", taskId)
    .where("position", "=", Math.ceil(done / BATCH))
    .returning("records")
    .executeTakeFirst();
  if (!batch) return false;
  const results = await work(context, batch.records);
  const outcomes = results.map((outcome, index) => ({ id: batch.records[index] ?? "", outcome }));
  for (const { id, outcome } of outcomes) addToResult(result, id, outcome);
  const refused = outcomes.flatMap(({ id, outcome }) =>
    outcome instanceof Problem ? { id, denial: outcome.denial } : [],
  );
  await auditDenials(context, refused, `task ${taskId}`);
  await db
    .updateTable("tasks")
    .set({ done: done + batch.records.length, result: json(result) })
    .where("id", "=", taskId)
    .execute();
  return true;
}

/** Runs `work` on each remaining batch of a bulk task, in one transaction per batch. */
export async function runBatches(run: Run<unknown>, work: Work): Promise<void> {
  while (await run.transaction((open) => doNextBatch(open, run.id, work)));
}
