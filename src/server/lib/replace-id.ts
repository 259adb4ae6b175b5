import { type RawBuilder, sql } from "kysely";

/** Whether the `jsonb` column has the id anywhere, as a whole string. */
export function holdsId(column: string, id: string): RawBuilder<boolean> {
  return sql`strpos(${sql.ref(column)}::text, ${JSON.stringify(id)}) > 0`;
}

/** The `jsonb` column with one id replaced by another, wherever it stands as a whole string. */
export function withIdReplaced<Value>(column: string, from: string, to: string): RawBuilder<Value> {
  return sql`replace(${sql.ref(column)}::text, ${JSON.stringify(from)}, ${JSON.stringify(to)})::jsonb`;
}
