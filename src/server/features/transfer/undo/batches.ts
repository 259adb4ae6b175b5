import { sql } from "kysely";
import type { Undoable } from "../../../../model/api/transfer/undo.ts";
import type { Context } from "../../../core/context.ts";
import { json } from "../../../db/database.ts";
import type { Outcome, Written } from "../../../guard/index.ts";
import type { UndoableAction } from "./tables.ts";

/** Notes what a task has just written, in the same transaction, so that its asker can undo it. */
export async function keepForUndo(
  { db }: Context,
  taskId: string,
  action: UndoableAction,
  outcomes: Outcome[],
  otherMenu?: string,
): Promise<void> {
  const written = outcomes.flatMap((outcome) =>
    "id" in outcome && (action === "import" || outcome.changed.length > 0) ? [outcome] : [],
  );
  if (written.length === 0) return;
  const givenAway: Written["givenAway"] = {};
  for (const { id, lost = [] } of written) {
    for (const permission of lost) {
      givenAway[permission] ??= [];
      givenAway[permission].push(id);
    }
  }
  await db
    .insertInto("undoBatches")
    .values({
      taskId,
      action,
      menu: otherMenu ?? null,
      givenAway: json(givenAway),
      records: written.map(({ id }) => id),
      versions: written.map(({ version }) => version),
    })
    .execute();
}

export async function findUndoable({ db }: Context, taskId: string): Promise<Undoable> {
  const found = await db
    .selectFrom("undoBatches")
    .select(["action", sql<number>`sum(cardinality(records))::int`.as("records")])
    .where("taskId", "=", taskId)
    .groupBy("action")
    .executeTakeFirst();
  return found ?? { action: null, records: 0 };
}

/** Removes the latest batch and gives it. Of two undos at once, only one gets each. */
export function takeBatch({ db }: Context, taskId: string): Promise<(Written & { menu: string | null }) | undefined> {
  const batches = db.selectFrom("undoBatches").where("taskId", "=", taskId);
  return db
    .deleteFrom("undoBatches")
    .where("taskId", "=", taskId)
    .where(
      "id",
      "=",
      batches.select(({ fn }) => fn.max("id").as("id")),
    )
    .returning(["menu", "records", "versions", "givenAway"])
    .executeTakeFirst();
}
