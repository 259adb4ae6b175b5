import { type Selectable, sql } from "kysely";
import { ProblemDocument } from "../../../../model/api/common.ts";
import { TaskResult, type TaskSummary, type TaskView } from "../../../../model/api/platform/tasks.ts";
import { isUuid } from "../../../../model/ids.ts";
import { audit } from "../../../core/audit.ts";
import { type Context, inTransaction, privateOwner } from "../../../core/context.ts";
import { notFound } from "../../../core/problem.ts";
import { signedIn } from "../../../core/requirements.ts";
import type { Database } from "../../../db/database.ts";
import type { TasksTable } from "../../../db/tables.ts";
import { route } from "../../../http/route.ts";
import type { Chore } from "../../../queue/chores.ts";
import type { Feature } from "../../feature.ts";

const KEPT_DAYS = 30;
const HISTORY_LENGTH = 200;
const COLUMNS = ["id", "kind", "userId", "state", "done", "total", "createdAt", "finishedAt"] as const;

function selectTasks(db: Database) {
  return db.selectFrom("tasks").select(COLUMNS).select(sql<string | null>`input ->> 'menu'`.as("menu"));
}

function summarise(
  task: Pick<Selectable<TasksTable>, (typeof COLUMNS)[number]> & { menu: string | null },
): TaskSummary {
  const { id, kind, userId: user, menu, state, done, total, createdAt, finishedAt } = task;
  return {
    id,
    kind,
    user,
    menu,
    state,
    done,
    total,
    createdAt: createdAt.toISOString(),
    finishedAt: finishedAt?.toISOString() ?? null,
  };
}

/** Only the user who started a task gets its result. An administrator, even with View as, gets only the summary. */
async function readTask(context: Context, id: string): Promise<TaskView> {
  const { db, actor } = context;
  const task =
    isUuid(id) && (await selectTasks(db).select(["result", "problem"]).where("id", "=", id).executeTakeFirst());
  if (!task || (task.userId !== actor.id && actor.type !== "admin")) throw notFound("task");
  const isAsker = task.userId === privateOwner(context);
  const result = TaskResult.parse((isAsker && task.result) || {});
  if (!isAsker || !task.problem) return { ...result, ...summarise(task) };
  const problem = ProblemDocument.parse(task.problem);
  return { ...result, ...summarise(task), problem, errors: [...result.errors, { row: null, message: problem.detail }] };
}

const list = route("GET /tasks", {
  takes: signedIn("it lists the caller's own tasks"),
  async handle({ db, actor }, { query }) {
    const latest = selectTasks(db).orderBy("createdAt", "desc").limit(HISTORY_LENGTH);
    const tasks = query.everyone && actor.type === "admin" ? latest : latest.where("userId", "=", actor.id);
    return { items: (await tasks.execute()).map(summarise) };
  },
});

const read = route("GET /tasks/:id", {
  takes: signedIn("only its asker gets its result"),
  handle: (context, { params }) => readTask(context, params.id),
});

const cancel = route("POST /tasks/:id/cancel", {
  takes: signedIn("its asker or an administrator may stop it"),
  handle: (context, { params }) =>
    inTransaction(context, async (open) => {
      const { id, finishedAt } = await readTask(open, params.id);
      if (finishedAt !== null) return;
      await open.db
        .updateTable("tasks")
        .set({ cancelRequested: true, dueAt: sql`case when state = 'queued' then now() else due_at end` })
        .where("id", "=", id)
        .execute();
      await audit(open, { action: "task.cancel", subject: id });
    }),
});

const forgetOld: Chore = {
  name: "forget old tasks",
  everySeconds: 3600,
  async run({ db }) {
    await db
      .deleteFrom("tasks")
      .where("finishedAt", "<", sql<Date>`now() - make_interval(days => ${KEPT_DAYS})`)
      .execute();
  },
};

export const feature: Feature = { routes: [list, read, cancel], chores: [forgetOld] };
