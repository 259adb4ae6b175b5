import type { Context } from "../core/context.ts";
import { enforce, type Requirement } from "../core/requirements.ts";
import { json } from "../db/database.ts";

/** One claimed run of a task. If its server dies, another starts it again from the top. */
export interface Run<Input> {
  id: string;
  input: Input;
  /** 1 on the first claim. */
  attempt: number;
  /** Aborted when the server is stopping or the task is cancelled, for a run that is waiting on another service. */
  signal: AbortSignal;
  /**
   * A context with the current rights of the user who queued the task. Call it for every batch. It throws if they have
   * lost the permission, the task is cancelled or the server is stopping. To stay in an open transaction, pass that
   * transaction's context.
   */
  context(open?: Context): Promise<Context>;
  /**
   * Does work in a transaction that commits only if the user still has all the access that it began with. If they have
   * lost the task's own permission it fails. If they have lost any other, the task starts again under what is left.
   */
  transaction<Result>(work: (open: Context) => Promise<Result>): Promise<Result>;
  /** Saves progress outside the task's own transaction, so that the user sees it at once. */
  progress(done: number, total?: number): Promise<void>;
  /**
   * Ends the task. Inside the transaction that does the work, the two commit together, so the work is
   * neither lost nor done twice. A run that returns without calling it is done, with no result.
   */
  finish(context: Context, state: "done" | "failed", result: unknown): Promise<void>;
}

export interface Task<Input = unknown> {
  kind: string;
  requires(input: Input): Requirement;
  run(run: Run<Input>): Promise<void>;
  /** Called when the task ends by an error or a cancellation, to clean up what it leaves unfinished. */
  abandoned?(services: Context["services"], task: { id: string; userId: string; input: Input }): Promise<void>;
}

/** Thrown by a run to be tried again later. */
export class RetryLater extends Error {
  readonly seconds: number;

  constructor(seconds: number) {
    super(`Retrying in ${seconds} seconds.`);
    this.seconds = seconds;
  }
}

/** Queues a task for the actor. It starts once the caller's transaction has committed. */
export async function enqueue<Input>(context: Context, task: Task<Input>, input: Input): Promise<string> {
  enforce(context, task.requires(input));
  const { id } = await context.db
    .insertInto("tasks")
    .values({ kind: task.kind, userId: context.actor.id, address: context.address, input: json(input) })
    .returning("id")
    .executeTakeFirstOrThrow();
  return id;
}
