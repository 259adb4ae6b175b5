import { type Selectable, sql } from "kysely";
import type { Edit, LastNames, Revision } from "../../../../model/api/access/history.ts";
import { notFound } from "../../../core/problem.ts";
import type { Database } from "../../../db/database.ts";
import { noParts, type Parts } from "./parts.ts";
import type { PolicyRevisionsTable } from "./tables.ts";

type StoredRevision = Selectable<PolicyRevisionsTable>;

export async function findRevision(db: Database, id: string | number): Promise<StoredRevision> {
  const number = /^\d{1,9}$/.test(String(id)) ? Number(id) : 0;
  const revision = await db.selectFrom("policyRevisions").selectAll().where("number", "=", number).executeTakeFirst();
  if (!revision) throw notFound("revision");
  return revision;
}

/** The number of the revision that was in force at an instant. Zero before the first. */
export async function revisionAt(db: Database, at: Date): Promise<number> {
  const { number } = await db
    .selectFrom("policyRevisions")
    .select(sql<number>`coalesce(max(number), 0)`.as("number"))
    .where("at", "<=", at)
    .executeTakeFirstOrThrow();
  return number;
}

/** The policy as a revision left it: the latest version of each part up to then. */
export async function partsAt(db: Database, revision: number): Promise<Parts> {
  const rows = await db
    .selectFrom("policyParts")
    .distinctOn(["kind", "id"])
    .select(["kind", "id", "value"])
    .where("revision", "<=", revision)
    .orderBy("kind", "desc")
    .orderBy("id", "desc")
    .orderBy("revision", "desc")
    .execute();
  const parts = noParts();
  for (const { kind, id, value } of rows) if (value !== null) (parts[kind] as Map<string, unknown>).set(id, value);
  return parts;
}

/** Adds to each revision its first `limit` edits: groups first, then departments, users, members and permissions. */
export async function withEdits(db: Database, revisions: StoredRevision[], limit: number): Promise<Revision[]> {
  const { rows } = await sql<Edit & { revision: number; total: number }>`
    select part.*, part.value as after,
      (select value from policy_parts old where (old.kind, old.id) = (part.kind, part.id) and old.revision < part.revision
        order by old.revision desc limit 1) as before
    from unnest(${revisions.map(({ number }) => number)}::int[]) as wanted (number)
    cross join lateral (
      select *, count(*) over ()::int as total from policy_parts where revision = wanted.number
      order by array_position(array['group', 'department', 'user', 'member', 'permission'], kind), id limit ${limit}
    ) part`.execute(db);
  return revisions.map(({ number, at, authorId, note, restores }) => {
    const edits = rows.filter(({ revision }) => revision === number);
    return { number, at: at.toISOString(), author: authorId, note, restores, edits, editCount: edits[0]?.total ?? 0 };
  });
}

/** The most recent name of every group and department in the history, including deleted ones. */
export async function lastNames(db: Database): Promise<LastNames> {
  const rows = await db
    .selectFrom("policyParts")
    .distinctOn(["kind", "id"])
    .select(["kind", "id", sql<string>`value ->> 'name'`.as("name")])
    .where("kind", "in", ["group", "department"])
    .where("value", "is not", null)
    .orderBy("kind")
    .orderBy("id")
    .orderBy("revision", "desc")
    .execute();
  const of = (wanted: string): Record<string, string> =>
    Object.fromEntries(rows.filter(({ kind }) => kind === wanted).map(({ id, name }) => [id, name]));
  return { group: of("group"), department: of("department") };
}
