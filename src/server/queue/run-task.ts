import { isDeepStrictEqual } from "node:util";
import { type Selectable, sql, type UpdateObject } from "kysely";
import { BREADTH } from "../../model/scopes.ts";
import { auditDenial } from "../core/audit.ts";
import { actorFor, type Context, inTransaction } from "../core/context.ts";
import { Problem } from "../core/problem.ts";
import { enforce } from "../core/requirements.ts";
import type { Services } from "../core/services.ts";
import { toProblem } from "../core/to-problem.ts";
import type { Workspace } from "../core/workspace.ts";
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

/** Whether anything that a user could do under one workspace may be refused under a later one. */
function hasLostAccess(user: string, earlier: Workspace, later: Workspace): boolean {
  if (earlier === later) return false;
  const shares = new Set(later.shares.byUser.get(user)?.map((share) => JSON.stringify(share)));
  const departments = later.access.departmentsOf(user);
  return (
    (earlier.shares.byUser.get(user) ?? []).some((share) => !shares.has(JSON.stringify(share))) ||
    !isDeepStrictEqual(earlier.catalog, later.catalog) ||
    earlier.access.departmentsOf(user).some((department) => !departments.includes(department)) ||
    earlier.policy.permissions.some(
      (each) => BREADTH[later.access.scope(user, each)] < BREADTH[earlier.access.scope(user, each)],
    )
  );
}

function createRun(
  services: Services,
  task: Task,
  claim: Claim,
  stopping: AbortSignal,
  signal: AbortSignal,
): Run<unknown> {
  const { db, workspaces } = services;
  const { id, input, attempt, address } = claim;
  /** The workspace that the open transaction last worked under. */
  let inUse: Workspace | undefined;

  async function context(open?: Context): Promise<Context> {
    const now = await db
      .selectFrom(["tasks", "state"])
      .select(["attempt", "cancelRequested", "revision", "shareRevision"])
      .where("id", "=", id)
      .executeTakeFirst();
    if (now?.attempt !== attempt) throw new LeaseLost();
    if (now.cancelRequested) throw new Cancelled();
    if (stopping.aborted) throw new RetryLater(0);
    const workspace = await workspaces.at(now);
    const actor = actorFor(workspace, claim.userId);
    if (!actor) throw new Problem(403, "user-inactive", "The user who asked for this no longer has access.");
    const current = { db: open?.db ?? db, services, workspace, address, actor };
    enforce(current, task.requires(input));
    if (open && hasLostAccess(actor.id, inUse ?? open.workspace, workspace)) throw new RetryLater(0);
    inUse = workspace;
    return current;
  }

  return {
    id,
    input,
    attempt,
    signal,
    context,
    transaction: async (work) =>
      inTransaction(await context(), async (open) => {
        const result = await work(open);
        // A change of settings now waits for this commit, so none can come between the last check and it.
        await open.db.selectFrom("state").select("revision").forShare().execute();
        await context(open);
        return result;
      }),
    progress: (done, total) => update(db, claim, { done, total }),
    finish: (context, state, result) =>
      update(context.db, claim, { state, result: json(result), finishedAt: new Date() }),
  };
}

async function handleFailure(services: Services, task: Task, claim: Claim, error: unknown): Promise<void> {
  const { db, log } = services;
  if (error instanceof LeaseLost) return;
  if (error instanceof RetryLater) {
    const waits = claim.waits + (error.seconds > 0 ? 1 : 0);
    // A cancellation that came while it was running must not wait for the delay.
    const dueAt = sql<Date>`case when cancel_requested then now() else ${secondsFromNow(error.seconds)} end`;
    return update(db, claim, { state: "queued", dueAt, waits });
  }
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
  const interruption = new AbortController();
  const interrupt = (): void => interruption.abort();
  const renew = async (): Promise<void> => {
    await update(db, claim, { dueAt: secondsFromNow(LEASE_SECONDS) });
    const row = await db.selectFrom("tasks").select("cancelRequested").where("id", "=", claim.id).executeTakeFirst();
    if (row?.cancelRequested) interrupt();
  };
  stopping.addEventListener("abort", interrupt);
  // A failed heartbeat can be ignored: if the lease is lost as a result, the task's next check or update notices.
  const beat = (): unknown => renew().catch(() => undefined);
  const heartbeat = setInterval(beat, HEARTBEAT);
  try {
    if (claim.attempt - claim.waits > MAX_ATTEMPTS)
      throw new Problem(500, "task-gave-up", "The task was interrupted too many times.");
    const run = createRun(services, task, claim, stopping, interruption.signal);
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
    stopping.removeEventListener("abort", interrupt);
  }
}
