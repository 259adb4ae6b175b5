import { z } from "zod";
import { ById } from "../common.ts";
import type { Contracts } from "../contract.ts";
import { Queued } from "../platform/tasks.ts";

export const Undoable = z.object({
  action: z.enum(["import", "update"]).nullable(),
  records: z.int().describe("How many records an undo would look at. 0 once it has been undone."),
});
export type Undoable = z.infer<typeof Undoable>;

/** What the task of an undo adds to a task's usual members. */
export interface UndoResult {
  undone: number;
  /** Edited or deleted since, needed by other records, or no longer the user's to change. */
  spared: number;
}

export const undoContracts = {
  "GET /tasks/:id/undo": {
    summary: "Whether a finished task can be undone",
    params: ById,
    response: Undoable,
  },
  "POST /tasks/:id/undo": {
    summary: "Undo an import or an update, sparing the records edited since",
    params: ById,
    response: Queued,
    status: 202,
  },
} satisfies Contracts;
