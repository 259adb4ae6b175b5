import { sql } from "kysely";
import type { RecordMenu } from "../../../model/catalog.ts";
import { linkEntry } from "../../lib/text/index-entries.ts";
import { MAX_SUBJECTS, type Subject } from "../reach.ts";
import type { StoredRecord } from "../tables.ts";
import type { Draft } from "./draft.ts";
import type { Author } from "./store.ts";

// An Activity keeps a copy of what decides who sees its record, so that a list of Activities needs no join.

const LINK = "record";

/** Found even while it is retired, since its records are kept then too. */
export function activityMenu({ workspace }: Author): RecordMenu {
  const menu = workspace.catalog.menus.find(({ key }) => key === "activity");
  if (menu?.kind !== "records") throw new Error("The catalog has no Activity menu.");
  return menu;
}

/** The same as `guarded.subjects` gives in SQL. */
export function subjectsOf({ id, menu, owner, department, about, data }: StoredRecord): Subject[] {
  // Whoever sees a Client sees its Contracts.
  const seenAs = menu === "contract" ? { id: String(data.client), menu: "client" } : { id, menu };
  return [{ ...seenAs, owner, department }, ...(about ?? [])].slice(0, MAX_SUBJECTS);
}

/** Gives an Activity whose link changes the facts of its new record, which must be among `targets`. */
export function followSubject(menu: RecordMenu, draft: Draft, targets: Map<string, StoredRecord>): void {
  if (menu.key !== "activity" || !(LINK in draft.changes)) return;
  const target = targets.get(String(draft.data[LINK]));
  draft.about = target ? subjectsOf(target) : null;
}

/** Brings the Activities about these records up to date, and then the Activities about those. */
export async function refreshActivities(author: Author, ids: string[]): Promise<void> {
  const link = activityMenu(author).fields.find(({ key }) => key === LINK);
  for (let changed = ids; link && changed.length > 0; ) {
    const { rows } = await sql<{ id: string }>`
      with stale as (
        select r.id, guarded.subjects(subject) as about
        from guarded.records r join guarded.records subject on subject.id = (case when r.menu = 'activity' then r.data ->> ${LINK} end)::uuid
        where r.links && ${changed.map((id) => linkEntry(link, id))}::text[]
          and r.about is distinct from guarded.subjects(subject)
        order by r.id for update of r
      )
      update guarded.records r set about = stale.about from stale where r.id = stale.id returning r.id
    `.execute(author.db);
    changed = rows.map(({ id }) => id);
  }
}
