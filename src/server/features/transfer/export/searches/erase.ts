import { sql } from "kysely";
import { FIELD_TYPES } from "../../../../../model/field-types/index.ts";
import type { Context } from "../../../../core/context.ts";
import { tsquery } from "../../../../guard/query/keywords.ts";
import { collected } from "../../../../guard/query/plans.ts";
import { allOf, anyOf } from "../../../../guard/reach.ts";
import { recordTables } from "../../../../guard/tables.ts";
import { readQuery } from "../../../../lib/text/tokens.ts";
import { bare, type PhraseRow } from "./phrases.ts";

type Phrase = Pick<PhraseRow, "digest" | "phrase">;

/** The phrases with a word that these records hold or once held. Locked, so that two erasures cannot each leave one to the other. */
export async function lockPhrasesIn(context: Context, ids: string[]): Promise<Phrase[]> {
  const { rows } = await sql<{ value: string }>`
    select value from (
      select value from guarded.records, jsonb_each_text(data) where id = any(${ids}::uuid[])
      union select value ->> 'from' from guarded.history, jsonb_each(changes) where record_id = any(${ids}::uuid[])
    ) held where value is not null and exists (select from guarded.search_phrases)`.execute(context.db);
  return recordTables(context)
    .selectFrom("guarded.searchPhrases")
    .select(["digest", "phrase"])
    .where(
      sql<boolean>`exists (select from unnest(words) word where strpos(${rows.map(({ value }) => bare(value)).join(" ")}, word) > 0)`,
    )
    .orderBy("digest")
    .forUpdate()
    .execute();
}

/** Whether a keyword search would find any record at all by its own fields, in the bin too. */
async function findsAny({ db, workspace }: Context, phrase: string): Promise<boolean> {
  const fields = workspace.catalog.menus
    .flatMap((menu) => (menu.kind === "records" ? menu.fields : []))
    .filter(({ type }) => FIELD_TYPES[type].keywords);
  const readings = readQuery(phrase).map((keywords) =>
    allOf(keywords.map((tokens) => sql`r.keywords @@ ${tsquery(fields, tokens)}::tsquery`)),
  );
  const { rows } = await sql`${collected(sql`r.id`, anyOf(readings), 0)}`.execute(db);
  return rows.length > 0;
}

/**
 * A phrase goes with the last record that it finds. While others hold it, it tells of nobody in particular,
 * and an exporter could otherwise blank their own search by erasing a record made for the purpose.
 */
export async function eraseOrphaned(context: Context, phrases: Phrase[]): Promise<void> {
  const orphaned = new Set<string>();
  for (const text of new Set(phrases.map(({ phrase }) => phrase))) {
    if (!(await findsAny(context, text))) orphaned.add(text);
  }
  const digests = phrases.filter(({ phrase }) => orphaned.has(phrase)).map(({ digest }) => digest);
  if (digests.length > 0)
    await sql`delete from guarded.search_phrases where digest = any(${digests})`.execute(context.db);
}
