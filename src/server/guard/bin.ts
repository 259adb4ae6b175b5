import { sql } from "kysely";
import type { BinPage } from "../../model/api/bin.ts";
import { audit } from "../core/audit.ts";
import { type Context, inTransaction } from "../core/context.ts";
import { Problem } from "../core/problem.ts";
import { requireAction } from "../core/requirements.ts";
import { violates } from "../db/errors.ts";
import { noteEvent } from "./internal/history.ts";
import { loadFor, loadStored } from "./internal/load.ts";
import { loadNames } from "./internal/names.ts";
import { readCursor, writeCursor } from "./internal/query/cursor.ts";
import { countMatches } from "./internal/query/page.ts";
import { both, type Condition, inReach } from "./internal/reach.ts";
import { rightsOn } from "./internal/rights.ts";
import { allRecords, recordTables, STORED_COLUMNS } from "./internal/tables.ts";
import { notUnique } from "./internal/write/references.ts";

const PAGE = 100;
const ORDER = {
  sort: "-deletedAt",
  descending: true,
  key: { value: sql`r.deleted_at`, sqlType: "timestamptz" },
  reach: true,
} as const;

/** An actor's bin holds the deleted records that they could both see and delete. */
function inBin(context: Context, menu: string): Condition {
  const rights = rightsOn(context, menu);
  requireAction(context, menu, "delete");
  const reach = both(rights.seen, rights.reach("delete"));
  return sql`r.menu = ${rights.menu.key} and r.deleted_at is not null and ${inReach(reach)}`;
}

export async function listBin(context: Context, menu: string, cursor?: string): Promise<BinPage> {
  const where = inBin(context, menu);
  const after = cursor ? readCursor(ORDER, cursor) : undefined;
  const rows = await allRecords(context)
    .select([...STORED_COLUMNS, "r.deletedAt", "r.deletedBy", sql<string>`r.deleted_at::text`.as("sortKey")])
    .where(where)
    .where(
      after ? sql<boolean>`(r.deleted_at, r.id) < (${after.sortKey}::timestamptz, ${after.id}::uuid)` : sql.lit(true),
    )
    .orderBy("r.deletedAt", "desc")
    .orderBy("r.id", "desc")
    .limit(PAGE + 1)
    .execute();
  const last = rows.length > PAGE ? rows[PAGE - 1] : undefined;
  const names = await loadNames(context, rows);
  return {
    items: rows.slice(0, PAGE).map((row) => ({
      id: row.id,
      menu,
      title: names.titleOf(row),
      owner: row.owner,
      deletedAt: row.deletedAt?.toISOString() ?? "",
      deletedBy: row.deletedBy ?? "",
    })),
    next: last && writeCursor(ORDER, last),
    total: after ? undefined : await countMatches(context, where),
  };
}

export function restoreRecord(context: Context, menu: string, id: string): Promise<void> {
  return inTransaction(context, async (open) => {
    const { record, rights } = await loadFor(open, menu, id, "delete", { inBin: true, lock: "update" });
    const required = rights.fields.filter(
      ({ key, type, required }) => type === "link" && required && key in record.data,
    );
    const parents = await loadStored(
      open,
      required.map(({ key }) => String(record.data[key])),
      { lock: "key share" },
    );
    const orphaned = required.find(({ key }) => record.data[key] !== id && !parents.has(String(record.data[key])));
    if (orphaned) {
      const detail = `Its ${orphaned.label.en} has been deleted. Restore that first.`;
      throw new Problem(409, "parent-deleted", detail, { field: orphaned.key });
    }
    await recordTables(open)
      .updateTable("guarded.records")
      .set({ deletedAt: null, deletedBy: null, version: record.version + 1 })
      .where("id", "=", id)
      .execute()
      .catch((error: unknown) => {
        throw violates(error, "unique") ? notUnique(rights) : error;
      });
    await noteEvent(open, [id], "restored");
    await audit(open, { action: "record.restore", records: [id], detail: { menu } });
  });
}

async function erase(context: Context, menu: string, where: Condition): Promise<number> {
  const { rows } = await sql<{ id: string }>`delete from guarded.records r where ${where} returning r.id`.execute(
    context.db,
  );
  if (rows.length > 0)
    await audit(context, { action: "record.erase", records: rows.map(({ id }) => id), detail: { menu } });
  return rows.length;
}

/** Its values, history and files go for good. */
export function eraseRecord(context: Context, menu: string, id: string): Promise<number> {
  return inTransaction(context, async (open) => {
    await loadFor(open, menu, id, "delete", { inBin: true, lock: "update" });
    return erase(open, menu, sql`r.id = ${id}`);
  });
}

export function emptyBin(context: Context, menu: string): Promise<number> {
  return inTransaction(context, (open) => erase(open, menu, inBin(open, menu)));
}
