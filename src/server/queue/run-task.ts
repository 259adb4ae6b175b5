import { type Selectable, sql, type UpdateObject } from "kysely";
import { auditDenial } from "../core/audit.ts";
import { actorFor } from "../core/context.ts";
import { Problem } from "../core/problem.ts";
import { enforce } from "../core/requirements.ts";
import type { Services } from "../core/services.ts";
import { toProblem } from "../core/to-problem.ts";
import { type Database, json } from "../db/database.ts";
import type { Tables, TasksTable } from "../db/tables.ts";
import { RetryLater, type Run, type Task } from "./task.ts";

export const LEASE_SECONDS = 20;
const HEARTBEAT = 4000;
/** Stops a task that crashes its server from being retried for ever. */
const MAX_ATTEMPTS = 25;

/** A task's row as it was when this worker claimed it. */
export type Claim = Selectable<TasksTable>;

class Cancelled extends Error {}
class LeaseLost extends Error {}

export function secondsFromNow(seconds: number) {
  return sql<Date>`clock_timestamp() + make_interval(secs => ${seconds})`;
}

/** Changes the task only while this claim is still the current one. */
async function update(db: Database, claim: Claim, change: UpdateObject<Tables, "tasks">): Promise<void> {
  const { numUpdatedRows } = await db
    .updateTable("tasks")
    .set(change)
    .where("id", "=", claim.id)
    .where("attempt", "=", claim.attempt)
    .where("state", "=", "running")
    .executeTakeFirst();
  if (numUpdatedRows === 0n) throw new LeaseLost();
}

function createRun(services: Services, task: Task, claim: Claim, stopping: AbortSignal): Run<unknown> {
  const { db, workspaces } = services;
  const { id, input, attempt, address } = claim;
  return {
    id,
    input,
    attempt,
    async context(open) {
      const now = await db
        .selectFrom(["tasks", "state"])
        .select(["attempt", "cancelRequested", "revision"])
        .where("id", "=", id)
        .executeTakeFirst();
      if (now?.attempt !== attempt) throw new LeaseLost();
      if (now.cancelRequested) throw new Cancelled();
      if (stopping.aborted) throw new RetryLater(0);
      const workspace = await workspaces.at(now.revision);
      const actor = actorFor(workspace, claim.userId);
      if (!actor) throw new Problem(403, "user-inactive", "The user who asked for this no longer has access.");
      const context = { db: open?.db ?? db, services, workspace, address, actor };
      enforce(context, task.requires(input));
      return context;
    },
    progress: (done, total) => update(db, claim, { done, total }),
    finish: (context, state, result) =>
      update(context.db, claim, { state, result: json(result), finishedAt: new Date() }),
  };
}

async function handleFailure(services: Services, task: Task, claim: Claim, error: unknown): Promise<void> {
  const { db, log } = services;
  if (error instanceof LeaseLost) return;
  if (error instanceof RetryLater) return update(db, claim, { state: "queued", dueAt: secondsFromNow(error.seconds) });
  const problem = error instanceof Cancelled ? undefined : toProblem(error);
  if (problem?.code === "database-away" || problem?.code === "collision") {
    return update(db, claim, { state: "queued", dueAt: secondsFromNow(1) });
  }
  if (problem && problem.status >= 500) log.error({ err: error, task: claim.id, kind: claim.kind }, "task failed");
  if (problem?.denial) {
    await auditDenial(
      { db, address: claim.address, actor: { id: claim.userId } },
      problem.denial,
      `task ${claim.kind}`,
    );
  }
  await task.abandoned?.(services, claim);
  const ending = problem
    ? ({ state: "failed", problem: json(problem.toDocument()) } as const)
    : ({ state: "cancelled" } as const);
  await update(db, claim, { ...ending, finishedAt: new Date() });
}

/** Runs a claimed task, renewing its lease meanwhile, and records how it ended. */
export async function runTask(services: Services, task: Task, claim: Claim, stopping: AbortSignal): Promise<void> {
  const { db, log } = services;
  // A failed heartbeat can be ignored: if the lease is lost as a result, the task's next check or update notices.
  const beat = (): unknown => update(db, claim, { dueAt: secondsFromNow(LEASE_SECONDS) }).catch(() => undefined);
  const heartbeat = setInterval(beat, HEARTBEAT);
  try {
    if (claim.attempt > MAX_ATTEMPTS)
      throw new Problem(500, "task-gave-up", "The task was interrupted too many times.");
    const run = createRun(services, task, claim, stopping);
    await run.context();
    await task.run(run);
    await update(db, claim, { state: "done", finishedAt: new Date() });
  } catch (error) {
    clearInterval(heartbeat);
    await handleFailure(services, task, claim, error).catch((err: unknown) => {
      if (!(err instanceof LeaseLost)) log.warn({ err, task: claim.id }, "task left to its lease");
    });
  } finally {
    clearInterval(heartbeat);
  }
}
