import { sql } from "kysely";
import { inTransaction, type PublicContext, publicContext } from "../../core/context.ts";
import { keysOf, rulesOf } from "../../core/duplicate-rules.ts";
import type { Services } from "../../core/services.ts";
import { indexEntries } from "../../lib/text/index-entries.ts";
import { foldValues } from "../../lib/text/sort-keys.ts";
import { addKeys, removeKeys } from "../duplicates/keys.ts";
import { allRecords } from "../tables.ts";

/** Small, since an edit of one of these records waits for the batch. */
const BATCH = 250;

async function refoldBatch(context: PublicContext): Promise<number> {
  const { db, workspace } = context;
  const stale = allRecords(context).select(["r.id", "r.menu", "r.data"]).where(sql<boolean>`r.folded is null`);
  const records = await stale.orderBy("r.id", "desc").limit(BATCH).forNoKeyUpdate().skipLocked().execute();
  const rows = records.flatMap(({ id, menu: key, data }) => {
    const menu = workspace.catalog.menus.find((each) => each.key === key);
    return menu?.kind === "records" ? { id, menu, data } : [];
  });
  if (rows.length === 0) return 0;
  const forms = rows.map(({ id, menu, data }) => ({ id, folded: foldValues(menu, data), ...indexEntries(menu, data) }));
  await sql`
    update guarded.records r set folded = d.folded, keywords = d.keywords
    from json_to_recordset(${JSON.stringify(forms)}::json) as d(id uuid, folded jsonb, keywords tsvector)
    where r.id = d.id`.execute(db);
  await removeKeys(
    context,
    rows.map(({ id }) => id),
  );
  await addKeys(
    context,
    rows.map(({ id, menu, data }) => ({ id, keys: keysOf(rulesOf(workspace, menu), data) })),
  );
  return rows.length;
}

/**
 * After an upgrade that changes how text is read, works out each record's keywords, sort keys and duplicate keys again,
 * newest first. It changes no value and no version, and gives nothing out.
 */
export async function refoldRecords(services: Services, stopping?: AbortSignal): Promise<void> {
  while (!stopping?.aborted && (await inTransaction(await publicContext(services), refoldBatch)) > 0);
}
