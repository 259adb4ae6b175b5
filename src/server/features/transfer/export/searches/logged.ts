import { sql } from "kysely";
import type { SortedSearch } from "../../../../../model/api/records/records.ts";
import { type FieldTypeName, findField } from "../../../../../model/catalog.ts";
import type { Filter } from "../../../../../model/filters.ts";
import type { Context } from "../../../../core/context.ts";
import { newToken } from "../../../../core/tokens.ts";
import { json } from "../../../../db/database.ts";
import { findRights, rightsOn } from "../../../../guard/rights.ts";
import { recordTables } from "../../../../guard/tables.ts";
import { bare, digestOf, type PhraseRow } from "./phrases.ts";

// What someone searches for is often a value of the records that they are after, and the audit log outlives those.

/** These are picked from a list, not typed. */
const PICKED: FieldTypeName[] = ["choice", "multi-choice", "boolean", "user", "link"];

/** A search as an audit entry holds it, with `{ digest }` in place of each typed phrase. The end of a range stays as it is. */
export async function logSearch(context: Context, menu: string, { q, filters, sort }: SortedSearch): Promise<object> {
  const rows: PhraseRow[] = [];
  const setAside = (given: unknown): { digest: string } => {
    const row = { salt: newToken(), phrase: String(given) };
    const digest = digestOf(row);
    rows.push({ ...row, digest, words: row.phrase.split(/\s+/).map(bare).filter(Boolean) });
    return { digest };
  };
  const logFilter = ({ field, op, value }: Filter): object => {
    const type = findField(rightsOn(context, menu).menu, field)?.type;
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
  const query = recordTables(context).selectFrom("guarded.searchPhrases").select(["salt", "phrase"]);
  const rows = digests.length > 0 ? await query.where(sql<boolean>`digest = any(${digests})`).execute() : [];
  // The chain of hashes covers the digest, so a phrase that was altered is not taken for the one that was typed.
  const phrases = new Map(rows.map((row) => [digestOf(row), row.phrase]));
  return (menu, search) => {
    const rights = findRights(context, menu);
    if (!rights?.fields.every((field) => rights.viewable(field) === true)) return { restricted: true };
    return replaceDigests(search, (digest) => phrases.get(digest) ?? { erased: true });
  };
}
