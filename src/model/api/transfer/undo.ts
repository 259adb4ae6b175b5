import { z } from "zod";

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
