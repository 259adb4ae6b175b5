import { z } from "zod";
import { ById, collection, ProblemDocument } from "../common.ts";
import type { Contracts } from "../contract.ts";

/** `row` is the number that a spreadsheet shows, or null for a fault of the whole task. */
export const TaskError = z.looseObject({ row: z.int().nullable(), message: z.string() });
export type TaskError = z.infer<typeof TaskError>;

/** What a task leaves behind. It holds counts, ids and the asker's own input, never what was read from records. */
export const TaskResult = z.looseObject({
  created: z.int().default(0),
  updated: z.int().default(0),
  errors: z.array(TaskError).default([]),
});

export const TaskSummary = z.object({
  id: z.string(),
  kind: z.string(),
  user: z.string(),
  menu: z.string().nullable(),
  state: z.enum(["queued", "running", "done", "failed", "cancelled"]),
  done: z.int(),
  total: z.int().nullable(),
  createdAt: z.string(),
  finishedAt: z.string().nullable(),
});
export type TaskSummary = z.infer<typeof TaskSummary>;

/** Each kind of task adds members of its own. */
export const TaskView = TaskResult.extend({ ...TaskSummary.shape, problem: ProblemDocument.optional() });
export type TaskView = z.infer<typeof TaskView>;

/** The answer of a route that queues a task. */
export const Queued = z.object({ id: z.string() });
export type Queued = z.infer<typeof Queued>;

export const taskContracts = {
  "GET /tasks": {
    summary: "The caller's latest tasks; for an administrator with everyone=true, those of all users",
    query: z.object({ everyone: z.stringbool().default(false) }),
    response: collection(TaskSummary),
  },
  "GET /tasks/:id": {
    summary: "A task's progress and result",
    params: ById,
    response: TaskView,
  },
  "POST /tasks/:id/cancel": {
    summary: "Ask a task to stop before its next batch",
    params: ById,
  },
} satisfies Contracts;
