import { setImmediate as letOthersIn } from "node:timers/promises";
import { type RawBuilder, sql } from "kysely";
import type { RecordMenu } from "../../../model/catalog.ts";
import type { Actor, Context } from "../../core/context.ts";
import { json } from "../../db/database.ts";
import { indexEntries, linkEntry } from "../../lib/text/index-entries.ts";
import { foldValues } from "../../lib/text/sort-keys.ts";
import { loadStored } from "../load.ts";
import { type Changes, type HistoryTable, recordTables } from "../tables.ts";
import type { Draft } from "./draft.ts";
import { passGatesDown } from "./gates.ts";
import { refreshActivities } from "./subjects.ts";

/** Who stores a record. Storing checks nothing, so this may be a user who no longer has access. */
export type Author = Pick<Context, "db" | "workspace"> & { actor: Pick<Actor, "id"> };

/** Few enough rows to fit a socket's buffer, so that the database has them all while the next are prepared. */
const PART = 100;

/** The drafts as a table `d`, sent as one parameter however many there are. */
function draftRows(menu: RecordMenu, drafts: Draft[]) {
  const rows = drafts.map(({ id, before, createdAt, owner, department, phase, data, about, gates, changes }) => ({
    id,
    created: createdAt,
    owner,
    department,
    phase,
    data,
    about: about ?? undefined,
    gates: gates ?? undefined,
    changes: before && changes,
    folded: foldValues(menu, data),
    ...indexEntries(menu, data),
  }));
  return sql`json_to_recordset(${JSON.stringify(rows)}::json) as d(
    id uuid, created timestamptz, owner uuid, department uuid, phase text, data jsonb, about jsonb, gates jsonb,
    changes jsonb, folded jsonb, links text[], keywords tsvector)`;
}

/** Works out the next part's keywords while the database is busy with the part before. */
async function inParts(
  menu: RecordMenu,
  drafts: Draft[],
  send: (rows: RawBuilder<unknown>) => Promise<unknown>,
): Promise<void> {
  let rows = draftRows(menu, drafts.slice(0, PART));
  for (let next = PART; next < drafts.length; next += PART) {
    const prepared = letOthersIn().then(() => draftRows(menu, drafts.slice(next, next + PART)));
    [rows] = await Promise.all([prepared, send(rows)]);
  }
  if (drafts.length > 0) await send(rows);
}

export function insertDrafts({ db, actor }: Author, menu: RecordMenu, drafts: Draft[]): Promise<void> {
  return inParts(menu, drafts, (rows) =>
    sql`
      insert into guarded.records
        (id, menu, owner, department, phase, created_at, created_by, data, about, gates, gated, folded, links, keywords)
      select id, ${menu.key}, owner, department, phase, coalesce(created, now()), ${actor.id}, data,
        about, gates, gates is not null, folded, links, keywords
      from ${rows}
    `.execute(db),
  );
}

/** The caller holds the records' locks. Each gets a new version and an entry in its history. */
export async function updateDrafts(context: Author, menu: RecordMenu, drafts: Draft[]): Promise<void> {
  const moved = drafts.filter(({ changes }) => "owner" in changes || "department" in changes);
  const regated = drafts.filter((draft) => draft.gates !== draft.before?.gates);
  const relinked = drafts.filter(
    (draft) => draft.about !== draft.before?.about || (menu.sublistOf && menu.sublistOf.field in draft.changes),
  );
  const changing = [...new Set([...moved, ...regated, ...relinked])].map(({ id }) => id);
  // The strongest lock makes anyone who is just linking a record to one of these finish first, or wait.
  await loadStored(context, changing, { lock: "update", inBin: "either" });
  await inParts(menu, drafts, (rows) =>
    sql`
      with updated as (
        update guarded.records r
        set owner = d.owner, department = d.department, phase = d.phase, data = d.data, about = d.about,
          gates = d.gates, gated = d.gates is not null,
          folded = case when r.folded is not null then d.folded end,
          links = d.links, keywords = d.keywords, version = r.version + 1, updated_at = now()
        from ${rows} where r.id = d.id
        returning r.id, r.version, d.changes
      )
      insert into guarded.history (record_id, version, actor_id, kind, changes)
      select id, version, ${context.actor.id}, 'edited', changes from updated
    `.execute(context.db),
  );
  await refreshActivities(context, [...changing, ...(await moveSublists(context, menu, moved))]);
  await passGatesDown(
    context,
    regated.map(({ id }) => ({ id, menu: menu.key })),
  );
}

/** Gives the ids of the records that it moved. Those in the bin move too, so that restoring one cannot bring back an old owner. */
async function moveSublists({ db, workspace }: Author, parent: RecordMenu, moved: Draft[]): Promise<string[]> {
  const ids: string[] = [];
  // A retired sublist may come back.
  for (const menu of moved.length > 0 ? workspace.catalog.menus : []) {
    if (menu.kind !== "records" || menu.sublistOf?.menu !== parent.key) continue;
    const field = menu.fields.find(({ key }) => key === menu.sublistOf?.field);
    const parents = moved.map(({ id, owner, department }) => ({
      entry: field && linkEntry(field, id),
      owner,
      department,
    }));
    const { rows } = await sql<{ id: string }>`
      with moving as (
        select r.id, p.owner, p.department from guarded.records r
        join json_to_recordset(${JSON.stringify(parents)}::json) as p(entry text, owner uuid, department uuid)
          on r.links @> array[p.entry]
        for update of r
      )
      update guarded.records r set owner = m.owner, department = m.department from moving m where r.id = m.id returning r.id
    `.execute(db);
    for (const { id } of rows) ids.push(id);
  }
  return ids;
}

/** The caller holds the records' locks, and has made sure that nothing will be left requiring them. */
export async function moveToBin(context: Context, ids: string[]): Promise<void> {
  await recordTables(context)
    .updateTable("guarded.records")
    .set({ deletedAt: sql`now()`, deletedBy: context.actor.id, version: sql`version + 1` })
    .where(sql<boolean>`id = any(${ids}::uuid[])`)
    .execute();
  await noteEvent(context, ids, "deleted");
}

/** Notes an event that is not an edit in the history of each record. */
export async function noteEvent(
  { db, actor }: Context,
  ids: string[],
  kind: HistoryTable["kind"],
  changes: Changes = {},
): Promise<void> {
  await sql`
    insert into guarded.history (record_id, version, actor_id, kind, changes)
    select id, version, ${actor.id}, ${kind}, ${json(changes)} from guarded.records where id = any(${ids}::uuid[])
  `.execute(db);
}
