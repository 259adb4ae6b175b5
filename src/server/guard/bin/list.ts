import { sql } from "kysely";
import type { BinPage } from "../../../model/api/records/bin.ts";
import type { Context } from "../../core/context.ts";
import { requireAction } from "../../core/requirements.ts";
import { loadNames } from "../names.ts";
import { readCursor, writeCursor } from "../query/cursor.ts";
import { countMatches } from "../query/page.ts";
import { both, type Condition, inReach } from "../reach.ts";
import { rightsOn } from "../rights.ts";
import { allRecords, STORED_COLUMNS } from "../tables.ts";

const PAGE = 100;
const ORDER = {
  sort: "-deletedAt",
  descending: true,
  key: { value: sql`r.deleted_at`, sqlType: "timestamptz" },
  reach: true,
} as const;

/** An actor's bin holds the deleted records that they could both see and delete. */
export function inBin(context: Context, menu: string): Condition {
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
