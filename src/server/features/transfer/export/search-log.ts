import { sql } from "kysely";
import type { SortedSearch } from "../../../../model/api/records/records.ts";
import { type FieldTypeName, findField, findRecordMenu } from "../../../../model/catalog.ts";
import type { Filter } from "../../../../model/filters.ts";
import { fold } from "../../../../model/folding.ts";
import type { Context } from "../../../core/context.ts";
import type { Erasure } from "../../../core/services.ts";
import { hashToken, newToken } from "../../../core/tokens.ts";
import { json } from "../../../db/database.ts";
import { seesEveryField } from "../../../guard/index.ts";

// The audit log records what each export searched for. A typed phrase is often a value of the records that
// it finds, and the audit log outlives their erasure. So an entry holds only a digest of each phrase, and the
// phrase itself is kept in a table from which it can be erased.

interface PhraseRow {
  digest: string;
  salt: string;
  phrase: string;
  words: string[];
}

function phraseTable({ db }: Context) {
  return db.withTables<{ "guarded.searchPhrases": PhraseRow }>();
}

function digestOf({ salt, phrase }: Pick<PhraseRow, "salt" | "phrase">): string {
  return hashToken(`${salt} ${phrase}`);
}

/** A value is compared in this form, so that it is recognised however it was spaced or punctuated. */
function lettersAndDigits(text: string): string {
  return fold(text).replace(/[^\p{L}\p{N}]/gu, "");
}

/** These are picked from a list, not typed. */
const PICKED: FieldTypeName[] = ["choice", "multi-choice", "boolean", "user", "link"];

/** A search as an audit entry holds it, with `{ digest }` in place of each typed phrase. The end of a range stays as it is. */
export async function logSearch(context: Context, menu: string, { q, filters, sort }: SortedSearch): Promise<object> {
  const rows: PhraseRow[] = [];
  const setAside = (given: unknown): { digest: string } => {
    const row = { salt: newToken(), phrase: String(given) };
    const digest = digestOf(row);
    rows.push({ ...row, digest, words: row.phrase.split(/\s+/).map(lettersAndDigits).filter(Boolean) });
    return { digest };
  };
  const stored = findRecordMenu(context.workspace.catalog, menu);
  const logFilter = ({ field, op, value }: Filter): object => {
    const type = stored && findField(stored, field)?.type;
    if (op === "empty" || op === "not-empty") return { field, op };
    if (!type || PICKED.includes(type) || op === "at-least" || op === "at-most") return { field, op, value };
    return { field, op, value: Array.isArray(value) ? value.map(setAside) : setAside(value) };
  };
  const logged = { q: q ? setAside(q) : undefined, filters: filters?.map(logFilter), sort };
  if (rows.length === 0) return logged;
  await sql`
    insert into guarded.search_phrases
    select * from jsonb_populate_recordset(null::guarded.search_phrases, ${json(rows)})`.execute(context.db);
  return logged;
}

function replaceDigests(search: unknown, replace: (digest: string) => unknown): unknown {
  return JSON.parse(JSON.stringify(search), (_key, value) => (value?.digest ? replace(value.digest) : value));
}

/** Loads the phrases of some logged searches. They are shown only to an actor from whom nothing of the menu is hidden. */
export async function loadSearches(
  context: Context,
  searches: unknown[],
): Promise<(menu: string, search: unknown) => unknown> {
  const digests: string[] = [];
  replaceDigests(searches, (digest) => digests.push(digest));
  const query = phraseTable(context).selectFrom("guarded.searchPhrases").select(["salt", "phrase"]);
  const rows = digests.length > 0 ? await query.where(sql<boolean>`digest = any(${digests})`).execute() : [];
  // The chain of hashes covers the digest, so a phrase that was altered is not taken for the one that was typed.
  const phrases = new Map(rows.map((row) => [digestOf(row), row.phrase]));
  return (menu, search) => {
    if (!seesEveryField(context, menu)) return { restricted: true };
    return replaceDigests(search, (digest) => phrases.get(digest) ?? { erased: true });
  };
}

/**
 * Erases the phrases that share a word with the erased values and no longer find any record. A phrase that still
 * finds one is kept, or an exporter could blank their own search by erasing a record made for the purpose.
 */
export async function erasePhrases(context: Context, { values, findsAnyRecord }: Erasure): Promise<void> {
  const erased = values.map(lettersAndDigits).join(" ");
  // Without the lock, two erasures at once could each keep a phrase for the record that the other is erasing.
  const rows = await phraseTable(context)
    .selectFrom("guarded.searchPhrases")
    .select(["digest", "phrase"])
    .where(sql<boolean>`exists (select from unnest(words) word where strpos(${erased}, word) > 0)`)
    .orderBy("digest")
    .forUpdate()
    .execute();
  const unused = new Set<string>();
  for (const phrase of new Set(rows.map((row) => row.phrase))) {
    if (!(await findsAnyRecord(phrase))) unused.add(phrase);
  }
  const digests = rows.filter(({ phrase }) => unused.has(phrase)).map(({ digest }) => digest);
  if (digests.length === 0) return;
  await sql`delete from guarded.search_phrases where digest = any(${digests})`.execute(context.db);
}
