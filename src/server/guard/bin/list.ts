import { sql } from "kysely";
import type { BinPage } from "../../../model/api/records/bin.ts";
import type { Context } from "../../core/context.ts";
import { notFound } from "../../core/problem.ts";
import { requireAction } from "../../core/requirements.ts";
import { countRows, plainPage } from "../../lib/paging/page.ts";
import { loadFor } from "../load.ts";
import { confidenceOf, loadNames } from "../names.ts";
import { searchConditions } from "../query/matching.ts";
import { allOf, type Condition, inReach } from "../reach.ts";
import { type Rights, rightsOn } from "../rights.ts";
import { allRecords, recordSource, type StoredRecord } from "../tables.ts";

const PAGE = 100;
const ORDER = {
  sort: "-deletedAt",
  descending: true,
  key: { value: sql`r.deleted_at`, sqlType: "timestamptz" },
} as const;

type Binned = StoredRecord & { deletedAt: Date; deletedBy: string | null };

/** An actor's bin holds the deleted records that they could both see and delete. A preset's has only what it would find. */
export function inBin(context: Context, menu: string): Condition {
  const rights = rightsOn(context, menu);
  requireAction(context, menu, "delete");
  const found = rights.preset ? searchConditions(context, rights, rights.preset, "check") : [];
  return allOf([
    sql`r.menu = ${rights.menu.key} and r.deleted_at is not null`,
    inReach(rights.applicable("delete/bin")),
    ...found,
  ]);
}

/** One record of the actor's bin, locked. */
export async function loadFromBin(
  context: Context,
  menu: string,
  id: string,
): Promise<{ record: StoredRecord; rights: Rights }> {
  const loaded = await loadFor(context, menu, id, "delete", { inBin: true, lock: "update" });
  const query = allRecords(context).select("r.id").where("r.id", "=", id).where(inBin(context, menu));
  if (loaded.rights.preset && !(await query.executeTakeFirst())) throw notFound("record");
  return loaded;
}

export async function listBin(context: Context, menu: string, cursor?: string): Promise<BinPage> {
  const where = inBin(context, menu);
  const source = recordSource(context, ORDER, () => [where]);
  const columns = sql`${source.columns}, r.deleted_at, r.deleted_by`;
  const { rows, next } = await plainPage<Binned>({ ...source, columns }, { limit: PAGE, cursor, count: false });
  const names = await loadNames(context, rows);
  return {
    items: rows.map((row) => ({
      id: row.id,
      menu,
      title: names.titleOf(row),
      ...confidenceOf(row),
      owner: row.owner,
      deletedAt: row.deletedAt.toISOString(),
      deletedBy: row.deletedBy ?? "",
    })),
    next,
    total: cursor ? undefined : await countRows(context.db, sql`select from guarded.records r where ${where}`),
  };
}
