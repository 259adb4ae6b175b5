import { type Selectable, sql } from "kysely";
import type { Timeline, TimelineEntry } from "../../model/api/records/timeline.ts";
import { findField } from "../../model/catalog.ts";
import type { Value } from "../../model/field-types/index.ts";
import { CONFIDENTIAL_CHANGE, isSystemField } from "../../model/system-fields.ts";
import { audit } from "../core/audit.ts";
import type { Context } from "../core/context.ts";
import { loadFor } from "./load.ts";
import { loadNames } from "./names.ts";
import { covers } from "./reach.ts";
import type { Rights } from "./rights.ts";
import { allRecords, type HistoryTable, recordTables, type StoredRecord } from "./tables.ts";

const PAGE = 100;

/** An edit of nothing but hidden fields is left out whole, since even its time would say something. */
function visibleEntry(rights: Rights, record: StoredRecord, row: Selectable<HistoryTable>): TimelineEntry[] {
  const isVisible = (key: string): boolean => {
    if (row.kind === "attached" || row.kind === "detached" || isSystemField(key) || key === CONFIDENTIAL_CHANGE)
      return true;
    const field = findField(rights.menu, key);
    return field !== undefined && covers(rights.viewable(field), record);
  };
  const changes = Object.entries(row.changes)
    .filter(([key, { from, to }]) => isVisible(key) && JSON.stringify(from) !== JSON.stringify(to))
    .map(([field, change]) => ({ field, ...change }));
  if (row.kind === "edited" && changes.length === 0) return [];
  return [{ id: row.id, at: row.at.toISOString(), user: row.actorId, kind: row.kind, changes }];
}

/** The record's beginning, in the phase that its first change of phase left. */
async function creation(context: Context, record: StoredRecord): Promise<TimelineEntry> {
  const { createdBy, firstChange } = await allRecords(context)
    .select("r.createdBy")
    .select((row) =>
      row
        .selectFrom("guarded.history")
        .select("changes")
        .where("recordId", "=", record.id)
        .where(sql<boolean>`changes ? 'phase'`)
        .orderBy("id")
        .limit(1)
        .as("firstChange"),
    )
    .where("r.id", "=", record.id)
    .executeTakeFirstOrThrow();
  const phase = firstChange?.phase ? firstChange.phase.from : record.phase;
  const changes = phase === null ? [] : [{ field: "phase", from: null, to: phase }];
  return { id: "0", at: record.createdAt.toISOString(), user: createdBy, kind: "created", changes };
}

/** A record's history, newest first, with only the fields that the actor may see on it now. */
export async function readTimeline(context: Context, menu: string, id: string, before?: string): Promise<Timeline> {
  const { record, rights } = await loadFor(context, menu, id, "detail");
  let query = recordTables(context).selectFrom("guarded.history").selectAll().where("recordId", "=", id);
  if (before) query = query.where("id", "<", before);
  const rows = await query.orderBy("id", "desc").limit(PAGE).execute();
  const next = rows.length === PAGE ? rows.at(-1)?.id : undefined;
  const entries = rows.flatMap((row) => visibleEntry(rights, record, row));
  // Earlier values take Detail whatever their field, and can be read without ever opening the record.
  const shown = entries.flatMap(({ changes }) => changes.map(({ field }) => field));
  const fields = [...new Set(shown)].filter((key) => !isSystemField(key) && key !== CONFIDENTIAL_CHANGE);
  if (fields.length > 0)
    await audit(context, { action: `${menu}.detail`, records: [id], fields, detail: { timeline: true } });
  if (!next) entries.push(await creation(context, record));

  const linkedIds = ({ changes }: TimelineEntry): string[] =>
    changes
      .filter(({ field }) => findField(rights.menu, field)?.type === "link")
      .flatMap(({ from, to }) => [from, to].filter((value) => typeof value === "string"));
  const names = await loadNames(context, [], entries.flatMap(linkedIds));
  const orEmpty = (value: Value | null): Value | null =>
    typeof value === "string" && names.isConcealed(value) ? null : value;
  const items = entries.flatMap((entry) => {
    const changes = entry.changes
      .map((change) =>
        linkedIds({ ...entry, changes: [change] }).length > 0
          ? { ...change, from: orEmpty(change.from), to: orEmpty(change.to) }
          : change,
      )
      .filter(({ from, to }) => from !== null || to !== null);
    if (entry.kind === "edited" && changes.length === 0) return [];
    const links = linkedIds({ ...entry, changes }).map((linked) => [linked, names.linkTo(linked)]);
    return { ...entry, changes, links: Object.fromEntries(links) };
  });
  return { items, next };
}
