import { createHash } from "node:crypto";
import { sql } from "kysely";
import { activeFields, type Catalog, type RecordMenu, recordMenus } from "../../../../model/catalog.ts";
import type { Services } from "../../../core/services.ts";
import { type Database, SESSION_SETTINGS } from "../../../db/database.ts";
import { indexedValues } from "../../../guard/index.ts";
import { keyOf } from "../../../lib/text/sort-keys.ts";

/** Below this, sorting a whole menu is quick, and indexes would only slow its writes. */
export const LARGE_MENU = 10_000;
const UNINDEXED_TYPES = ["long-text", "multi-choice"];
export const INDEXING_LOCK = 0x5e415402;
const PREFIX = "sorted_";
/** New keywords and links wait in a list, which every search reads through and a writer files once it is full. */
export const TIDYING =
  "select gin_clean_pending_list('guarded.records_keywords'), gin_clean_pending_list('guarded.records_links')";

/** Named after their definitions, so that one whose options were reordered is built anew. */
function indexesOf(db: Database, catalog: Catalog, menu: RecordMenu): { name: string; definition: string }[] {
  const fields = activeFields(menu).filter((field) => !UNINDEXED_TYPES.includes(field.type));
  const keys = [
    ...fields.flatMap((field) => indexedValues(catalog, menu, field)),
    keyOf({ type: "choice", sqlType: "text", value: sql`phase`, options: menu.phases }).value,
    sql`updated_at`,
  ];
  return keys.map((key) => {
    // With the owner and department, rows beyond a scope are passed over without being read.
    const { sql: definition } = sql`on guarded.records ((${key}), id, owner, department, gated)
      where menu = ${sql.lit(menu.key)} and deleted_at is null`.compile(db);
    return {
      name: PREFIX + createHash("sha256").update(definition.replace(/\s+/g, " ")).digest("hex").slice(0, 16),
      definition,
    };
  });
}

async function isLarge(db: Database, menu: RecordMenu): Promise<boolean> {
  const { rows } = await sql`
    select from guarded.records where menu = ${menu.key} and deleted_at is null order by id offset ${LARGE_MENU - 1} limit 1
  `.execute(db);
  return rows.length > 0;
}

async function pendingStatements(db: Database, catalog: Catalog): Promise<string[]> {
  const { rows: present } = await sql<{ name: string; valid: boolean }>`
    select relname as name, indisvalid as valid from pg_index join pg_class on oid = indexrelid
    where indrelid = 'guarded.records'::regclass and starts_with(relname, ${PREFIX})`.execute(db);
  const useful = new Set<string>();
  const creations: string[] = [];
  for (const menu of recordMenus(catalog)) {
    const indexes = indexesOf(db, catalog, menu);
    for (const { name } of indexes) useful.add(name);
    const missing = indexes.filter(({ name }) => !present.some((index) => index.name === name && index.valid));
    if (missing.length === 0 || !(await isLarge(db, menu))) continue;
    creations.push(...missing.map(({ name, definition }) => `create index concurrently ${name} ${definition}`));
  }
  // An interrupted build leaves an invalid index behind.
  const stale = present.filter(({ name, valid }) => !valid || !useful.has(name));
  return [...stale.map(({ name }) => `drop index concurrently if exists guarded.${name}`), ...creations];
}

/**
 * Gives each field of a large menu an index for sorting and filtering, without holding up writes. It
 * reads no value. One server does it at a time; until it is done, those lists are slower but the same.
 */
export async function maintainIndexes({ db, workspaces }: Services, stopping?: AbortSignal): Promise<void> {
  const { catalog } = await workspaces.latest();
  await db.connection().execute(async (connection) => {
    const { rows } = await sql<{
      pid: number;
    }>`select pg_backend_pid() as pid where pg_try_advisory_lock(${INDEXING_LOCK})`.execute(connection);
    if (!rows[0]) return;
    const cancel = (): unknown => sql`select pg_cancel_backend(${rows[0]?.pid})`.execute(db).catch(() => undefined);
    stopping?.addEventListener("abort", cancel);
    try {
      await sql`set statement_timeout = 0`.execute(connection);
      for (const statement of [TIDYING, ...(await pendingStatements(connection, catalog))]) {
        if (!stopping?.aborted) await sql.raw(statement).execute(connection);
      }
    } finally {
      stopping?.removeEventListener("abort", cancel);
      await sql.raw(`${SESSION_SETTINGS}; select pg_advisory_unlock(${INDEXING_LOCK})`).execute(connection);
    }
  });
}

/**
 * For a long write to call between its batches: another connection then files its keywords while it goes on.
 * Nothing waits for that, and what fails there is done by the writer after all.
 */
export function tidierFor({ db }: Services): () => void {
  let isBusy = false;
  const rest = (): void => {
    isBusy = false;
  };
  return () => {
    if (isBusy) return;
    isBusy = true;
    sql.raw(TIDYING).execute(db).then(rest, rest);
  };
}
