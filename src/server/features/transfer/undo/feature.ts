import { sql } from "kysely";
import type { UndoResult } from "../../../../model/api/transfer/undo.ts";
import { isUuid } from "../../../../model/ids.ts";
import { audit } from "../../../core/audit.ts";
import { type Context, privateOwner } from "../../../core/context.ts";
import { notFound, Problem } from "../../../core/problem.ts";
import { mayDo, menuAction, signedIn } from "../../../core/requirements.ts";
import { deleteUntouched } from "../../../guard/index.ts";
import { route } from "../../../http/route.ts";
import { enqueue, type Task } from "../../../queue/task.ts";
import type { Feature } from "../../feature.ts";
import { findUndoable, takeBatch } from "./batches.ts";
import { undoUpdates } from "./revert.ts";
import type { UndoableAction } from "./tables.ts";

function requiredToUndo(action: UndoableAction): string {
  return action === "import" ? "import/undo" : action;
}

const undoTask: Task<{ task: string; menu: string; action: UndoableAction }> = {
  kind: "undo",
  requires: ({ menu, action }) => menuAction(requiredToUndo(action), menu),
  async run(run) {
    const { task, menu, action } = run.input;
    const undoBatch = action === "import" ? deleteUntouched : undoUpdates;
    await run.transaction(async (open) => {
      const { records: total } = await findUndoable(open, task);
      const result: UndoResult = { undone: 0, spared: 0 };
      for (let batch = await takeBatch(open, task); batch; batch = await takeBatch(open, task)) {
        const context = await run.context(open);
        // The records that an import created for its links are spared if the user may not delete on their menu.
        const mayUndo = !batch.menu || mayDo(context, batch.menu, requiredToUndo(action));
        const undone = mayUndo ? await undoBatch(context, batch.menu ?? menu, batch) : 0;
        result.undone += undone;
        result.spared += batch.records.length - undone;
        await run.progress(result.undone + result.spared, total);
      }
      await audit(open, { action: "task.undo", subject: task, detail: { menu, ...result } });
      await run.finish(open, "done", result);
    });
  },
};

/** The menu of one of the actor's own tasks that has ended. */
async function menuOfTask(context: Context, id: string): Promise<string> {
  const tasks = context.db.selectFrom("tasks").select(sql<string>`input ->> 'menu'`.as("menu"));
  const own = tasks.where("userId", "=", privateOwner(context)).where("finishedAt", "is not", null);
  const task = isUuid(id) && (await own.where("id", "=", id).executeTakeFirst());
  if (!task) throw notFound("finished task");
  return task.menu;
}

const read = route("GET /tasks/:id/undo", {
  takes: signedIn("it answers for the caller's own tasks"),
  async handle(context, { params }) {
    await menuOfTask(context, params.id);
    return findUndoable(context, params.id);
  },
});

const undo = route("POST /tasks/:id/undo", {
  takes: signedIn("it takes what the task took, and Delete as well for an import"),
  async handle(context, { params }) {
    const menu = await menuOfTask(context, params.id);
    const { action } = await findUndoable(context, params.id);
    if (!action) throw new Problem(409, "nothing-to-undo", "The task changed nothing, or has been undone already.");
    return { id: await enqueue(context, undoTask, { task: params.id, menu, action }) };
  },
});

export const feature: Feature = { routes: [read, undo], tasks: [undoTask] };
