import { sql } from "kysely";
import { type Context, inTransaction } from "../../core/context.ts";
import { keysOf, rulesOf } from "../../core/duplicate-rules.ts";
import { requirePermission } from "../../core/requirements.ts";
import { countRows } from "../../lib/paging/page.ts";
import { rightsOn } from "../rights.ts";
import { allRecords } from "../tables.ts";
import { addKeys, removeKeys } from "./keys.ts";

const BATCH = 2000;

/** The transactions that are writing records just now. */
export async function openWrites({ db }: Context): Promise<string[]> {
  const { rows } = await sql<{ id: string }>`
    select distinct virtualtransaction as id from pg_locks
    where mode = 'RowExclusiveLock' and relation in ('guarded.records'::regclass, 'guarded.duplicate_keys'::regclass)
      and database = (select oid from pg_database where datname = current_database())`.execute(db);
  return rows.map(({ id }) => id);
}

async function scanBatch(context: Context, menu: string, after?: string): Promise<string[]> {
  const rules = rulesOf(context.workspace, rightsOn(context, menu).menu);
  let query = allRecords(context).select(["r.id", "r.data"]).where("r.menu", "=", menu);
  if (after) query = query.where("r.id", ">", after);
  const records = await query.orderBy("r.id").limit(BATCH).forKeyShare().execute();
  const ids = records.map(({ id }) => id);
  // Under a rule in force keys are only added, so an edit made meanwhile cannot lose its own.
  await removeKeys(
    context,
    ids,
    rules.map(({ id }) => id),
  );
  await addKeys(
    context,
    records.map(({ id, data }) => ({ id, keys: keysOf(rules, data) })),
  );
  return ids;
}

/**
 * Brings the keys of all of a menu's records, those in the bin too, up to the rules in force. It gives out
 * nothing but how far it has come, in per cent, since the actor may not see the records.
 */
export async function* scanMenu(current: () => Promise<Context>, menu: string): AsyncGenerator<number> {
  const first = await current();
  requirePermission(first, "settings.duplicate-check");
  const total = await countRows(first.db, sql`select from guarded.records where menu = ${menu}`);
  let ids: string[] = [];
  let done = 0;
  do {
    const after = ids.at(-1);
    ids = await inTransaction(await current(), (open) => scanBatch(open, menu, after));
    done += ids.length;
    yield ids.length < BATCH ? 100 : Math.min(99, Math.floor((100 * done) / total));
  } while (ids.length === BATCH);
}
