import { sql } from "kysely";
import { FIELD_TYPES } from "../../../model/field-types/index.ts";
import { audit } from "../../core/audit.ts";
import { type Context, inTransaction } from "../../core/context.ts";
import type { Erasure } from "../../core/services.ts";
import { collected } from "../../lib/paging/page.ts";
import { tsquery } from "../../lib/text/index-entries.ts";
import { readQuery } from "../../lib/text/tokens.ts";
import { allOf, anyOf, type Condition } from "../reach.ts";
import { allRecords } from "../tables.ts";
import { inBin, loadFromBin } from "./list.ts";

/** Each batch commits by itself: one statement over a large bin would run into the time limit, and never empty it. */
const BATCH = 2000;

/** Every value that the records hold or once held. */
async function valuesOf({ db }: Context, ids: string[]): Promise<string[]> {
  const { rows } = await sql<{ value: string }>`
    select value from (
      select value from guarded.records, jsonb_each_text(data) where id = any(${ids}::uuid[])
      union select value ->> 'from' from guarded.history, jsonb_each(changes) where record_id = any(${ids}::uuid[])
    ) held where value is not null`.execute(db);
  return rows.map(({ value }) => value);
}

/** Whether a keyword search would find any record at all by its own fields, in the bin too. */
async function findsAnyRecord({ db, workspace }: Context, phrase: string): Promise<boolean> {
  const fields = workspace.catalog.menus
    .flatMap((menu) => (menu.kind === "records" ? menu.fields : []))
    .filter(({ type }) => FIELD_TYPES[type].keywords);
  const readings = readQuery(phrase).map((keywords) =>
    allOf(keywords.map((tokens) => sql`r.keywords @@ ${tsquery(fields, tokens)}::tsquery`)),
  );
  const { rows } = await sql`${collected(sql`select from guarded.records r where ${anyOf(readings)}`, 0)}`.execute(db);
  return rows.length > 0;
}

async function erase(context: Context, menu: string, where: Condition): Promise<number> {
  const found = allRecords(context).select("r.id").where(where).limit(BATCH).forUpdate();
  const ids = (await found.execute()).map(({ id }) => id);
  if (ids.length === 0) return 0;
  const erasure: Erasure = {
    values: await valuesOf(context, ids),
    findsAnyRecord: (phrase) => findsAnyRecord(context, phrase),
  };
  await sql`delete from guarded.records where id = any(${ids}::uuid[])`.execute(context.db);
  for (const hook of context.services.hooks) await hook.afterErase?.(context, erasure);
  await audit(context, { action: "record.erase", records: ids, detail: { menu } });
  return ids.length;
}

/** Erases a record that is in the bin for good, with its history and its files. */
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
