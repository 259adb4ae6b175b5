import { sql } from "kysely";
import type { Value } from "../../../model/field-types/index.ts";
import type { Context } from "../../core/context.ts";
import { keysOf, rulesOf } from "../../core/duplicate-rules.ts";
import { notFound } from "../../core/problem.ts";
import { json } from "../../db/database.ts";
import { loadStored } from "../load.ts";
import { isSeen } from "../rights.ts";
import { allRecords, recordTables, STORED_COLUMNS } from "../tables.ts";
import type { Draft } from "./draft.ts";
import { workOutKeys } from "./duplicates.ts";
import { storeDrafts } from "./save.ts";
import type { Author } from "./store.ts";
import { activityMenu, subjectsOf } from "./subjects.ts";

// The product logs some of what a user does as Activities. Such a log must be complete, so writing it takes
// no permission on Activity, and no required field, protected field or duplicate rule applies. In return,
// these functions can do very little. They run in the caller's transaction. They write no audit entry and
// call no hook: the caller audits the action that is being logged.

export interface LogEntry {
  /** For the new Activity. */
  id: string;
  /** The id of the record that it is about. */
  record: string;
  /** Anyone who may list the Activity reads this, so it must hold no value of a record. */
  title: string;
  kind: string;
  phase: string;
}

/** Creates Activities that the actor owns, dated now. Throws unless the actor sees each record that they are about. */
export async function logActivities(context: Context, entries: LogEntry[]): Promise<void> {
  const { actor, workspace } = context;
  const menu = activityMenu(context);
  const linked = entries.map(({ record }) => record);
  const targets = await loadStored(context, linked, { lock: "key share" });
  const ownership = { owner: actor.id, department: actor.departments[0] ?? null };
  const from = new Date().toISOString();
  const drafts = entries.map(({ id, record, title, kind, phase }): Draft => {
    const target = targets.get(record);
    if (!target || !isSeen(context, target)) throw notFound("record");
    const data = { title, kind, record, from };
    return {
      id,
      ...ownership,
      phase,
      data,
      about: subjectsOf(target),
      gates: target.gates,
      changes: {},
      keys: keysOf(rulesOf(workspace, menu), data),
    };
  });
  await storeDrafts(context, menu, drafts);
}

/**
 * Sets the phase of Activities that the author created, and leaves any other record alone. The log must stay
 * true after the author has lost access, and when an Activity has been given away or moved to the bin.
 */
export async function setLoggedPhase(author: Author, ids: string[], phase: string): Promise<void> {
  if (ids.length === 0) return;
  const menu = activityMenu(author);
  const records = await allRecords(author)
    .select([...STORED_COLUMNS, "r.createdBy"])
    .where(sql<boolean>`r.id = any(${ids}::uuid[])`)
    .orderBy("r.id")
    .forNoKeyUpdate()
    .execute();
  const drafts = records
    .filter((record) => record.menu === menu.key && record.createdBy === author.actor.id && record.phase !== phase)
    .map((before): Draft => ({ ...before, before, phase, changes: { phase: { from: before.phase, to: phase } } }));
  await storeDrafts(author, menu, drafts);
}

/** Rewrites the titles of logged Activities, in their history too, so that no trace of the earlier text stays. */
export async function redactLoggedTitles(
  author: Author,
  ids: string[],
  redact: (title: string) => string,
): Promise<void> {
  if (ids.length === 0) return;
  const menu = activityMenu(author);
  const redacted = (title: Value | null | undefined): Value | null =>
    typeof title === "string" ? redact(title) : null;
  const records = await allRecords(author)
    .select(STORED_COLUMNS)
    .where(sql<boolean>`r.id = any(${ids}::uuid[])`)
    .orderBy("r.id")
    .forNoKeyUpdate()
    .execute();
  const activities = records.filter((record) => record.menu === menu.key);
  const drafts = activities.flatMap((before): Draft[] => {
    const title = redacted(before.data.title);
    if (title === null || title === before.data.title) return [];
    return [{ ...before, before, data: { ...before.data, title }, changes: { title: { from: title, to: title } } }];
  });
  for (const draft of drafts) workOutKeys(rulesOf(author.workspace, menu), draft);
  await storeDrafts(author, menu, drafts);

  const entries = await recordTables(author)
    .selectFrom("guarded.history")
    .select(["id", "changes"])
    .where(sql<boolean>`record_id = any(${activities.map(({ id }) => id)}::uuid[]) and changes ? 'title'`)
    .execute();
  const titles = entries.map(({ id, changes: { title } }) => ({
    id,
    title: { from: redacted(title?.from), to: redacted(title?.to) },
  }));
  await sql`
    update guarded.history h set changes = jsonb_set(changes, '{title}', given.title)
    from jsonb_to_recordset(${json(titles)}) as given(id bigint, title jsonb) where h.id = given.id`.execute(author.db);
}
