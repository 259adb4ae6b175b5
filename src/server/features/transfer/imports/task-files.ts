import { sql } from "kysely";
import { type Context, type PublicContext, privateOwner } from "../../../core/context.ts";

export type TaskFileKind = "upload" | "rejected-rows";

/** The files hold values of records, so their table is in the `guarded` schema and only this file has it. */
function fileTable({ db }: Pick<PublicContext, "db">) {
  return db.withTables<{
    "guarded.taskFiles": { taskId: string; kind: TaskFileKind; part: number; content: Buffer };
  }>();
}

/** A file is deleted this long after its task has ended, at the latest. */
export const KEPT_HOURS = 24;

export async function storeTaskFile(
  context: Context,
  taskId: string,
  kind: TaskFileKind,
  parts: Iterable<Buffer>,
): Promise<void> {
  let part = 0;
  for (const content of parts) {
    await fileTable(context).insertInto("guarded.taskFiles").values({ taskId, kind, part: part++, content }).execute();
  }
}

/** A task's files are private to the user who asked for it. */
export async function* readTaskFile(context: Context, taskId: string, kind: TaskFileKind): AsyncGenerator<Buffer> {
  for (let part = 0; ; part++) {
    const found = await fileTable(context)
      .selectFrom("guarded.taskFiles as f")
      .innerJoin("tasks", "tasks.id", "f.taskId")
      .select("f.content")
      .where(({ and }) => and({ "f.taskId": taskId, "f.kind": kind, "f.part": part }))
      .where("tasks.userId", "=", privateOwner(context))
      .executeTakeFirst();
    if (!found) return;
    yield found.content;
  }
}

export async function dropUpload(context: Pick<PublicContext, "db">, taskId: string): Promise<void> {
  await fileTable(context)
    .deleteFrom("guarded.taskFiles")
    .where("taskId", "=", taskId)
    .where("kind", "=", "upload")
    .execute();
}

export async function dropOldTaskFiles({ db }: Pick<PublicContext, "db">): Promise<void> {
  await sql`
    delete from guarded.task_files f using tasks t
    where t.id = f.task_id and t.finished_at < now() - make_interval(hours => ${KEPT_HOURS})
  `.execute(db);
}
