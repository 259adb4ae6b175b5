import { sql } from "kysely";
import { audit } from "../../core/audit.ts";
import { type Context, inTransaction } from "../../core/context.ts";
import { eraseDocumentsFrom } from "../attachments.ts";
import type { Condition } from "../reach.ts";
import { allRecords } from "../tables.ts";
import { describeErasure } from "./erasure.ts";
import { inBin, loadFromBin } from "./list.ts";

/** Each batch commits by itself: one statement over a large bin would run into the time limit, and never empty it. */
const BATCH = 2000;

async function erase(context: Context, menu: string, where: Condition): Promise<number> {
  const found = allRecords(context).select("r.id").where(where).limit(BATCH).forUpdate();
  const ids = (await found.execute()).map(({ id }) => id);
  if (ids.length === 0) return 0;
  const erasure = await describeErasure(context, ids);
  for (const hook of context.services.hooks) await hook.beforeErase?.(context, erasure);
  await eraseDocumentsFrom(context, ids);
  await sql`delete from guarded.records where id = any(${ids}::uuid[])`.execute(context.db);
  await audit(context, { action: "record.erase", records: ids, detail: { menu } });
  return ids.length;
}

/** Erases a record that is in the bin for good, with its history, its files and every copy of its values. */
export function eraseRecord(context: Context, menu: string, id: string): Promise<number> {
  return inTransaction(context, async (open) => {
    await loadFromBin(open, menu, id);
    return erase(open, menu, sql`r.id = ${id}`);
  });
}

export async function emptyBin(context: Context, menu: string): Promise<number> {
  let erased = 0;
  for (;;) {
    const more = await inTransaction(context, (open) => erase(open, menu, inBin(open, menu)));
    erased += more;
    if (more < BATCH) return erased;
  }
}
