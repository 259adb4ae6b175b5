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

/** Passes each part of every file of a kind through `rewrite`, and stores those that come out changed. */
export async function rewriteTaskFiles(
  context: Context,
  kind: TaskFileKind,
  rewrite: (content: string, part: number) => string,
): Promise<void> {
  const tables = fileTable(context);
  const parts = tables.selectFrom("guarded.taskFiles").select(["taskId", "kind", "part"]).where("kind", "=", kind);
  for (const key of await parts.orderBy("taskId").orderBy("part").forUpdate().execute()) {
    const query = tables.selectFrom("guarded.taskFiles").select("content");
    const before = (await query.where(({ and }) => and(key)).executeTakeFirstOrThrow()).content.toString();
    const after = rewrite(before, key.part);
    if (after === before) continue;
    const update = tables.updateTable("guarded.taskFiles").set({ content: Buffer.from(after) });
    await update.where(({ and }) => and(key)).execute();
  }
}
