import { sql } from "kysely";
import type { AuditEntryView, AuditFilter } from "../../../../model/api/platform/audit.ts";
import { addDays, instantOf } from "../../../../model/time.ts";
import type { Context } from "../../../core/context.ts";
import type { Database } from "../../../db/database.ts";
import { nameRecords } from "../../../guard/index.ts";
import { nameReports } from "../../recruiting/index.ts";
import { loadSearches } from "../../transfer/index.ts";

/**
 * An export is flagged as unusually large if it has `always` rows or more. A smaller one is flagged if it has `atLeast`
 * rows and is `times` the median size of that person's `last` exports.
 */
const LARGE = { always: 1000, atLeast: 100, times: 10, last: 20 };
const NAMED_RECORDS = 5;

/** Must match the condition of the partial index `audit_exports`, or PostgreSQL will not use the index. */
const isExport = (alias: string) => sql.raw(`${alias}.action like '%.export' and ${alias}.outcome = 'allowed'`);
const rowsOf = (alias: string) =>
  sql.raw(
    `case when jsonb_typeof(${alias}.detail -> 'rows') = 'number' then (${alias}.detail -> 'rows')::float8 else 0 end`,
  );

const FLAGGED = sql<boolean>`(${isExport("a")} and ${rowsOf("a")} >= ${LARGE.atLeast} and (
  ${rowsOf("a")} >= ${LARGE.always} or ${rowsOf("a")} >= coalesce(${LARGE.times}::int * (
    select percentile_cont(0.5) within group (order by size) from (
      select ${rowsOf("e")} as size from audit e
      where ${isExport("e")} and e.actor_id = a.actor_id and e.id < a.id
      order by e.id desc limit ${LARGE.last}
    ) earlier), ${LARGE.always})))`;

function matching({ db, workspace: { company } }: Context, filter: AuditFilter) {
  const { actor, action, record, outcome, from, to, flagged } = filter;
  let query = db.selectFrom("audit as a");
  if (actor) query = query.where("a.actorId", "=", actor);
  if (action) query = query.where("a.action", "=", action);
  if (record) query = query.where(sql<boolean>`a.records <> '{}' and a.records @> array[${record}::uuid]`);
  if (outcome) query = query.where("a.outcome", "=", outcome);
  if (from) query = query.where("a.at", ">=", instantOf(from, company.timeZone));
  if (to && to < "9999") query = query.where("a.at", "<", instantOf(addDays(to, 1), company.timeZone));
  return flagged ? query.where(FLAGGED) : query;
}

export async function countEntries(context: Context, filter: AuditFilter, limit: number): Promise<number> {
  const { count } = await context.db
    .selectFrom(matching(context, filter).select("a.id").limit(limit).as("found"))
    .select(sql<number>`count(*)::int`.as("count"))
    .executeTakeFirstOrThrow();
  return count;
}

interface Page {
  limit: number;
  /** The id of the last entry of the page before. */
  cursor?: string;
  /** How many of an entry's record ids to give. */
  maxRecords?: number;
}

/** A page of entries, newest first. A record's title is included only if the actor can see that record now. */
export async function readEntries(context: Context, filter: AuditFilter, page: Page): Promise<AuditEntryView[]> {
  const { limit, cursor, maxRecords = NAMED_RECORDS } = page;
  let query = matching(context, filter)
    .select(["a.id", "a.at", "a.actorId as actor", "a.viewingAs", "a.address", "a.action", "a.outcome"])
    .select(["a.subject", "a.fields", "a.detail", FLAGGED.as("flagged")])
    .select(sql<string[]>`a.records[1:${maxRecords}]`.as("records"))
    .select(sql<number>`cardinality(a.records)`.as("recordCount"));
  if (cursor)
    query = query.where(sql<boolean>`(a.at, a.id) < ((select at from audit where id = ${cursor}), ${cursor})`);
  const rows = await query.orderBy("a.at", "desc").orderBy("a.id", "desc").limit(limit).execute();

  const names = await nameRecords(
    context,
    rows.flatMap(({ records }) => records.slice(0, NAMED_RECORDS)),
  );
  const reports = await nameReports(
    context,
    rows.flatMap(({ action, subject }) => (action.startsWith("report.") && subject) || []),
  );
  const showSearch = await loadSearches(
    context,
    rows.map(({ detail }) => detail.search),
  );
  const { users, departments, groups } = context.workspace;
  const settingName = (id: string): string | undefined =>
    (users.get(id) ?? departments.get(id) ?? groups.find((group) => group.id === id))?.name ?? reports.get(id);
  return rows.map((row) => ({
    ...row,
    at: row.at.toISOString(),
    detail: row.detail.search
      ? { ...row.detail, search: showSearch(row.action.split(".")[0] ?? "", row.detail.search) }
      : row.detail,
    names: row.records.slice(0, NAMED_RECORDS).flatMap((id) => names.get(id) ?? []),
    subjectName: (row.subject && settingName(row.subject)) || null,
  }));
}

/**
 * The distinct actions in the log. The query skips through the index from one to the next, because `distinct` would
 * read every entry.
 */
export async function loggedActions(db: Database): Promise<string[]> {
  const { rows } = await sql<{ action: string }>`
    with recursive hops (action) as (
      select min(action) from audit
      union all
      select (select min(action) from audit where action > hops.action) from hops where hops.action is not null
    )
    select action from hops where action is not null limit 2000`.execute(db);
  return rows.map(({ action }) => action);
}
