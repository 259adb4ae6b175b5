import { isDeepStrictEqual } from "node:util";
import { sql } from "kysely";
import type { Context } from "../../../core/context.ts";
import type { Erasure } from "../../../core/services.ts";
import { json } from "../../../db/database.ts";
import { TASKS } from "./import-task.ts";
import { rewriteTaskFiles } from "./task-files.ts";

/** A file's name can be a record's, and so can a header, when the file had none and its first row was taken for one. */
async function redactTasks({ db }: Context, redact: Erasure["redact"]): Promise<void> {
  const kinds = Object.values(TASKS).map(({ kind }) => kind);
  const { rows } = await sql<{ id: string; filename: string | null; headers: string[] }>`
    select id, input #>> '{options,filename}' as filename, coalesce(result -> 'unmatchedColumns', '[]') as headers
    from tasks where kind = any(${kinds}) and finished_at is not null`.execute(db);
  for (const task of rows) {
    const redacted = { ...task, filename: task.filename && redact(task.filename), headers: task.headers.map(redact) };
    if (isDeepStrictEqual(task, redacted)) continue;
    const named = { filename: redacted.filename ?? undefined };
    await sql`
      update tasks set input = jsonb_set(input, '{options}', (input -> 'options') || ${json(named)}::jsonb),
        result = result || ${json({ ...named, unmatchedColumns: redacted.headers })}::jsonb
      where id = ${task.id}`.execute(db);
  }
}

/** Erases what past imports keep of the records. A rejected row that names one of them goes whole. */
export async function eraseFromImports(context: Context, { ids, redact }: Erasure): Promise<void> {
  const erased = new Set(ids);
  const isClean = (cell: string | number): boolean =>
    typeof cell !== "string" || (!erased.has(cell.toLowerCase()) && redact(cell) === cell);
  await rewriteTaskFiles(context, "rejected-rows", (content, part) => {
    const items = JSON.parse(content);
    // The first part is the header.
    return JSON.stringify(part === 0 ? items.map(redact) : items.filter((row: string[]) => row.every(isClean)));
  });
  await redactTasks(context, redact);
}
