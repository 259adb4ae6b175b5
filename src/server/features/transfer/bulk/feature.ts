import { sql } from "kysely";
import type { BulkChange } from "../../../../model/api/transfer/bulk.ts";
import { menuAction } from "../../../core/requirements.ts";
import type { Database } from "../../../db/database.ts";
import { checkChange, deleteRecords, queryRecords, updateRecords } from "../../../guard/index.ts";
import { route } from "../../../http/route.ts";
import type { Task } from "../../../queue/task.ts";
import type { Feature } from "../../feature.ts";
import { keepForUndo } from "../undo/batches.ts";
import { runBatches, startBulk } from "./batches.ts";

/** A task is kept for a month, and must not keep the values of records that are erased meanwhile. */
async function forgetValues(db: Database, id: string): Promise<void> {
  await db.updateTable("tasks").set({ input: sql`input #- '{change,values}'` }).where("id", "=", id).execute();
}

const updateTask: Task<{ menu: string; change: BulkChange }> = {
  kind: "bulk-update",
  requires: ({ menu }) => menuAction("update/search", menu),
  async run(run) {
    await runBatches(run, async (context, ids) => {
      const inputs = ids.map((id) => ({ ...run.input.change, id }));
      const outcomes = await updateRecords(context, run.input.menu, "update", inputs);
      await keepForUndo(context, run.id, "update", outcomes);
      return outcomes.map((outcome) => {
        if ("problem" in outcome) return outcome.problem;
        return outcome.changed.length > 0 ? "updated" : "unchanged";
      });
    });
    await forgetValues((await run.context()).db, run.id);
  },
  abandoned: ({ db }, { id }) => forgetValues(db, id),
};

const deleteTask: Task<{ menu: string }> = {
  kind: "bulk-delete",
  requires: ({ menu }) => menuAction("bulk-delete", menu),
  run: (run) =>
    runBatches(run, async (context, ids) => {
      const problems = await deleteRecords(context, run.input.menu, "bulk-delete", ids);
      return problems.map((problem) => problem ?? "deleted");
    }),
};

const count = route("POST /records/:menu/bulk-count", {
  takes: menuAction("list"),
  readOnly: true,
  async handle(context, { params: { menu }, body: { search, action } }) {
    const reached = queryRecords(context, menu, search, action);
    return {
      reached: await reached.count(),
      found: await queryRecords(context, menu, search, "list").count(),
      confidential: (action === "export" && (await reached.inConfidence().count())) || undefined,
    };
  },
});

const update = route("POST /records/:menu/bulk-update", {
  takes: menuAction("update"),
  async handle(context, { params: { menu }, body }) {
    const { change } = body;
    await checkChange(context, menu, change);
    return { id: await startBulk(context, { task: updateTask, action: "update", input: { menu, change } }, body) };
  },
});

const remove = route("POST /records/:menu/bulk-delete", {
  takes: menuAction("bulk-delete"),
  handle: async (context, { params: { menu }, body }) => ({
    id: await startBulk(context, { task: deleteTask, action: "bulk-delete", input: { menu } }, body),
  }),
});

export const feature: Feature = { routes: [count, update, remove], tasks: [updateTask, deleteTask] };
