import { sql } from "kysely";
import pg from "pg";
import type { Context } from "../../core/context.ts";
import type { Key } from "../../core/duplicate-rules.ts";
import { Problem } from "../../core/problem.ts";
import { anyOf, type Condition, inReach, type Reach } from "../reach.ts";
import { allRecords, STORED_COLUMNS, type StoredRecord } from "../tables.ts";

/** Of the records that share one value, this many are looked at. */
export const MAX_MATCHES = 10;
const LOCK_NOT_AVAILABLE = "55P03";

export interface Keyed {
  id: string;
  keys: Key[];
}

/** As an array literal, which the driver would take far longer to write. Only for numbers and ids. */
function literal(items: (number | string)[]): string {
  return `{${items.join()}}`;
}

/** The caller holds the records against erasure. New records can have no keys yet, and are spared the slower insert. */
export async function addKeys({ db }: Pick<Context, "db">, records: Keyed[], { areNew = false } = {}): Promise<void> {
  const keys: Key[] = [];
  const ids: string[] = [];
  for (const record of records) {
    for (const key of record.keys) {
      // A phone and a mobile may be the same number.
      if (record.keys.find(({ hash }) => hash === key.hash) !== key) continue;
      keys.push(key);
      ids.push(record.id);
    }
  }
  if (keys.length === 0) return;
  await sql`
    insert into guarded.duplicate_keys (rule, key, record_id)
    select * from unnest(
      ${literal(keys.map(({ rule }) => rule.id))}::int[],
      ${literal(keys.map(({ hash }) => hash))}::bigint[],
      ${literal(ids)}::uuid[])
    ${areNew ? sql`` : sql`on conflict do nothing`}`.execute(db);
}

/** Removes the records' keys, but for those of the rules to keep. */
export async function removeKeys({ db }: Pick<Context, "db">, ids: string[], keep: number[] = []): Promise<void> {
  if (ids.length === 0) return;
  await sql`
    delete from guarded.duplicate_keys where record_id = any(${ids}::uuid[]) and rule <> all(${keep}::int[])
  `.execute(db);
}

/**
 * The first ids of the records `r` that have the key `wanted` and meet a condition. It is written so that
 * the indexes are used even in the middle of an import, when the planner's figures are far out.
 */
function holdersOfWanted(where: Condition, limit: number) {
  return sql<string>`
    select k.record_id from guarded.duplicate_keys k
    where k.rule = wanted.rule and k.key = wanted.key
      and (select ${where} from guarded.records r where r.id = k.record_id)
    order by k.record_id limit ${sql.lit(limit)}`;
}

/** Records that may have one of the keys. Each reach gets its own share, so that hidden records cannot crowd out visible ones. */
export async function loadHolders(context: Context, reaches: Reach[], keys: Key[]): Promise<StoredRecord[]> {
  const wanted = [...new Map(keys.map((key) => [key.hash, key.rule.id]))];
  const distinct = [...new Set(reaches)].filter((reach) => reach !== false);
  if (wanted.length === 0 || distinct.length === 0) return [];
  // The last share is what lies beyond all the others.
  const narrow = distinct.filter((reach) => reach !== true).map((reach) => inReach(reach));
  const sides = distinct.includes(true) ? [...narrow, sql`${anyOf(narrow)} is not true`] : narrow;
  const holders = sides.map(
    (side) => sql`(${holdersOfWanted(sql`r.deleted_at is null and ${side}`, MAX_MATCHES + 1)})`,
  );
  const ids = sql`
    select distinct record_id
    from unnest(${literal(wanted.map(([, rule]) => rule))}::int[], ${literal(wanted.map(([hash]) => hash))}::bigint[])
      as wanted (rule, key), lateral (${sql.join(holders, sql` union all `)}) found`;
  return allRecords(context)
    .select(STORED_COLUMNS)
    .where(sql<boolean>`r.id = any(array(${ids}))`)
    .orderBy("r.id")
    .execute();
}

/**
 * Makes whoever else is saving one of these values finish first, and holds them until the commit. Nobody
 * waits for any other value, and the wait is cut short because the holder may be a long import.
 */
export async function claimKeys({ db }: Context, keys: Key[], waitSeconds: number): Promise<void> {
  if (keys.length === 0) return;
  const hashes = [...new Set(keys.map(({ hash }) => hash))].sort((a, b) => a - b);
  await sql`set local lock_timeout = ${sql.lit(waitSeconds * 1000)}`.execute(db);
  const { rows } = await sql<{ places: string }>`
    with claimed as (insert into guarded.duplicate_claims select unnest(${literal(hashes)}::bigint[]) returning ctid)
    select array_agg(ctid)::text as places from claimed`
    .execute(db)
    .catch((error: unknown) => {
      if (!(error instanceof pg.DatabaseError) || error.code !== LOCK_NOT_AVAILABLE) throw error;
      throw new Problem(409, "collision", "A record with the same values is being saved just now. Try again shortly.");
    });
  await sql`delete from guarded.duplicate_claims where ctid = any(${rows[0]?.places}::tid[])`.execute(db);
  await sql`set local lock_timeout to default`.execute(db);
}
