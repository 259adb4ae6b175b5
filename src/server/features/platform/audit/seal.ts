import { sql } from "kysely";
import type { Database } from "../../../db/database.ts";
import { BATCH, ENTRY_TEXT, extend, START } from "./chain.ts";

interface UnsealedRange {
  settled: string;
  newest: string;
  /** Whether a transaction may yet commit an entry with an id below `newest`. */
  isBeingWritten: boolean;
}

/**
 * Finds the range of entry ids to seal, or undefined if there is none. Ids are assigned in order, but their
 * transactions can commit in any order or roll back. A writer holds a lock on the table from before it gets an id until
 * it ends, so if no such lock exists, no entry with a lower id can still appear.
 */
async function findUnsealed(db: Database): Promise<UnsealedRange | undefined> {
  const { rows } = await sql<UnsealedRange>`
    select * from (
      select coalesce((select settled from audit_sealing), 0) as settled, (select max(id) from audit) as newest
    ) ids, lateral (
      select exists (
        select from pg_locks where relation = 'audit'::regclass and mode = 'RowExclusiveLock'
          and database = (select oid from pg_database where datname = current_database())
      ) as is_being_written
    ) locks
    where newest > settled`.execute(db);
  return rows[0];
}

/** Adds the next batch of entries after an id to the chain. Returns the batch's last id if more may follow. */
async function sealBatch(db: Database, after: string, newest: string): Promise<string | undefined> {
  // Only one server seals at a time. This lock does not block the writing of audit entries.
  await sql`lock table audit_sealing in exclusive mode`.execute(db);
  const last = await db.selectFrom("auditChain").selectAll().orderBy("position", "desc").limit(1).executeTakeFirst();
  const entries = await db
    .selectFrom("audit as a")
    .select(["a.id", ENTRY_TEXT.as("text")])
    .where("a.id", ">", after)
    .where("a.id", "<=", newest)
    .where(sql<boolean>`not exists (select from audit_chain c where c.entry_id = a.id and c.entry_id > ${after})`)
    .orderBy("a.id")
    .limit(BATCH)
    .execute();
  let head = last ? { position: Number(last.position), hash: last.hash } : START;
  const links = entries.map(({ id, text }) => {
    head = extend(head, text);
    return { position: String(head.position), entryId: id, hash: head.hash };
  });
  if (links.length > 0) await db.insertInto("auditChain").values(links).execute();
  return entries.at(BATCH - 1)?.id;
}

/** Adds every committed entry to the chain. One that commits late joins the chain late. */
export async function sealEntries(db: Database): Promise<void> {
  const found = await findUnsealed(db);
  if (!found) return;
  const { newest, isBeingWritten } = found;
  for (let after: string | undefined = found.settled; after !== undefined; ) {
    const from: string = after;
    after = await db.transaction().execute((open) => sealBatch(open, from, newest));
  }
  if (isBeingWritten) return;
  await sql`
    insert into audit_sealing (settled) values (${newest})
    on conflict (single) do update set settled = greatest(audit_sealing.settled, excluded.settled)`.execute(db);
}
