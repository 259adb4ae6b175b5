import { sql } from "kysely";
import type { SortedSearch } from "../../../../model/api/records/records.ts";
import { type FieldTypeName, findField, findRecordMenu } from "../../../../model/catalog.ts";
import type { Filter } from "../../../../model/filters.ts";
import type { Context } from "../../../core/context.ts";
import type { Erasure } from "../../../core/services.ts";
import { hashToken, newToken } from "../../../core/tokens.ts";
import { json } from "../../../db/database.ts";
import { concealedAmong, queryRecords, seesEveryField } from "../../../guard/index.ts";

// The audit log records what each export searched for. A typed phrase is often a value of the records that
// it finds, and the audit log outlives their erasure. So an entry holds only a digest of each phrase, and the
// phrase itself is kept in a table from which it can be erased.

const MAX_FOUND = 1000;

interface PhraseRow {
  digest: string;
  salt: string;
  phrase: string;
  at: Date;
  /** The oldest of the records that the export handed out. */
  found: string[];
}

function phraseTable({ db }: Context) {
  return db.withTables<{ "guarded.searchPhrases": PhraseRow }>();
}

function digestOf({ salt, phrase }: Pick<PhraseRow, "salt" | "phrase">): string {
  return hashToken(`${salt} ${phrase}`);
}

/** These are picked from a list, not typed. */
const PICKED: FieldTypeName[] = ["choice", "multi-choice", "boolean", "user", "link"];

/** A search as an audit entry holds it, with `{ digest }` in place of each typed phrase. The end of a range stays as it is. */
export async function logSearch(context: Context, menu: string, search: SortedSearch): Promise<object> {
  const { q, filters, sort, shared } = search;
  const rows: Omit<PhraseRow, "at" | "found">[] = [];
  const setAside = (given: unknown): { digest: string } => {
    const row = { salt: newToken(), phrase: String(given) };
    const digest = digestOf(row);
    rows.push({ ...row, digest });
    return { digest };
  };
  const stored = findRecordMenu(context.workspace.catalog, menu);
  const logFilter = ({ field, op, value }: Filter): object => {
    const type = stored && findField(stored, field)?.type;
    if (op === "empty" || op === "not-empty") return { field, op };
    if (!type || PICKED.includes(type) || op === "at-least" || op === "at-most") return { field, op, value };
    return { field, op, value: Array.isArray(value) ? value.map(setAside) : setAside(value) };
  };
  const logged = { q: q ? setAside(q) : undefined, filters: filters?.map(logFilter), sort, shared };
  if (rows.length === 0) return logged;
  const found = await queryRecords(context, menu, search, "export").ids(MAX_FOUND);
  await sql`
    insert into guarded.search_phrases (digest, salt, phrase, found)
    select *, ${found}::uuid[] from jsonb_to_recordset(${json(rows)}) as typed(digest text, salt text, phrase text)`.execute(
    context.db,
  );
  return logged;
}

function replaceDigests(search: unknown, replace: (digest: string) => unknown): unknown {
  return JSON.parse(JSON.stringify(search), (_key, value) => (value?.digest ? replace(value.digest) : value));
}

/**
 * Loads the phrases of some logged searches.
 * They are shown only to an actor from whom nothing of the menu is hidden, nor any confidential record that they found.
 */
export async function loadSearches(
  context: Context,
  searches: unknown[],
): Promise<(menu: string, search: unknown) => unknown> {
  const digests: string[] = [];
  replaceDigests(searches, (digest) => digests.push(digest));
  const query = phraseTable(context).selectFrom("guarded.searchPhrases").select(["salt", "phrase", "found"]);
  const rows = digests.length > 0 ? await query.where(sql<boolean>`digest = any(${digests})`).execute() : [];
  // The chain of hashes covers the digest, so a phrase that was altered is not taken for the one that was typed.
  const phrases = new Map(rows.map((row) => [digestOf(row), row]));
  const concealed = await concealedAmong(
    context,
    rows.flatMap(({ found }) => found),
  );
  return (menu, search) => {
    let isShown = seesEveryField(context, menu);
    const filled = replaceDigests(search, (digest) => {
      const row = phrases.get(digest);
      if (row?.found.some((id) => concealed.has(id))) isShown = false;
      return row?.phrase ?? { erased: true };
    });
    return isShown ? filled : { restricted: true };
  };
}

/**
 * Erases a phrase with the last record that held it. Only what records held before the export counts, and a record
 * that the export handed out counts even if it has been edited since. So an exporter cannot blank their own search
 * by making or changing a record for the purpose, and then erasing it.
 */
export async function erasePhrases(context: Context, erasure: Erasure): Promise<void> {
  const phrases = phraseTable(context).selectFrom("guarded.searchPhrases").select(["digest", "phrase", "at"]);
  const affected = (await phrases.execute()).filter(erasure.heldPartOf).map(({ digest }) => digest);
  if (affected.length === 0) return;
  // Without the lock, two erasures at once could each keep a phrase for the record that the other is erasing.
  const rows = await phrases
    .select("found")
    .where(sql<boolean>`digest = any(${affected})`)
    .orderBy("digest")
    .forUpdate()
    .execute();
  const digests: string[] = [];
  for (const row of rows) if (!(await erasure.isHeldElsewhere(row, row.found))) digests.push(row.digest);
  await sql`delete from guarded.search_phrases where digest = any(${digests})`.execute(context.db);
}
