import { sql } from "kysely";
import type { BinPage } from "../../../model/api/records/bin.ts";
import type { Context } from "../../core/context.ts";
import { requireAction } from "../../core/requirements.ts";
import { countRows, plainPage } from "../../lib/paging/page.ts";
import { loadNames } from "../names.ts";
import { both, type Condition, inReach } from "../reach.ts";
import { rightsOn } from "../rights.ts";
import { recordSource, type StoredRecord } from "../tables.ts";

const PAGE = 100;
const ORDER = {
  sort: "-deletedAt",
  descending: true,
  key: { value: sql`r.deleted_at`, sqlType: "timestamptz" },
} as const;

type Binned = StoredRecord & { deletedAt: Date; deletedBy: string | null };

/** An actor's bin holds the deleted records that they could both see and delete. */
export function inBin(context: Context, menu: string): Condition {
  const rights = rightsOn(context, menu);
  requireAction(context, menu, "delete");
  const reach = both(rights.seen, rights.reach("delete"));
  return sql`r.menu = ${rights.menu.key} and r.deleted_at is not null and ${inReach(reach)}`;
}

export async function listBin(context: Context, menu: string, cursor?: string): Promise<BinPage> {
  const where = inBin(context, menu);
  const source = recordSource(context, ORDER, () => where);
  const columns = sql`${source.columns}, r.deleted_at, r.deleted_by`;
  const { rows, next } = await plainPage<Binned>({ ...source, columns }, { limit: PAGE, cursor, count: false });
  const names = await loadNames(context, rows);
  return {
    items: rows.map((row) => ({
      id: row.id,
      menu,
      title: names.titleOf(row),
      owner: row.owner,
      deletedAt: row.deletedAt.toISOString(),
      deletedBy: row.deletedBy ?? "",
    })),
    next,
    total: cursor ? undefined : await countRows(context.db, source.select(sql``)),
  };
}
