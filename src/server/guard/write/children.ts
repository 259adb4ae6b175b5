import { sql } from "kysely";
import type { Field, RecordMenu } from "../../../model/catalog.ts";
import type { Context } from "../../core/context.ts";
import { rulesOf } from "../../core/duplicate-rules.ts";
import { linkEntry } from "../../lib/text/index-entries.ts";
import { loadStored } from "../load.ts";
import { findRights } from "../rights.ts";
import { allRecords, STORED_COLUMNS, type StoredRecord } from "../tables.ts";
import { checkProtectedFields, type Draft, noteSystemChanges } from "./draft.ts";
import { storeKeys, workOutKeys } from "./duplicates.ts";
import { followGates, parentIds } from "./gates.ts";
import { checkMove, followParent } from "./ownership.ts";
import { uniquenessCheck } from "./references.ts";
import { updateDrafts } from "./store.ts";
import { followSubject } from "./subjects.ts";

const BATCH = 1000;

type Child = StoredRecord & { deletedAt: Date | null };

function relinked(
  menu: RecordMenu,
  fields: Field[],
  child: Child,
  from: string,
  to: StoredRecord,
  parents: Map<string, StoredRecord>,
): Draft {
  const { id, owner, department, phase, about, gates } = child;
  const draft: Draft = {
    id,
    before: child,
    owner,
    department,
    phase,
    data: { ...child.data },
    about,
    gates,
    changes: {},
  };
  for (const { key } of fields) {
    if (child.data[key] !== from) continue;
    draft.data[key] = to.id;
    draft.changes[key] = { from, to: to.id };
    if (key === menu.sublistOf?.field) followParent(draft, {}, to);
  }
  followSubject(menu, draft, parents);
  followGates(menu, draft, parents);
  noteSystemChanges(draft);
  return draft;
}

async function checkMoves(context: Context, menu: RecordMenu, drafts: Draft[], children: Child[]): Promise<void> {
  const rights = findRights(context, menu.key);
  if (!rights) return;
  const binned = new Set(children.flatMap(({ id, deletedAt }) => (deletedAt ? id : [])));
  const checkUnique = await uniquenessCheck(context, rights, drafts);
  for (const draft of drafts) {
    checkProtectedFields(rights, draft);
    checkMove(context, rights, "edit", draft);
    if (!binned.has(draft.id)) checkUnique(draft);
  }
}

/**
 * Points every link to one record at another, and gives the ids of the records changed. Merge's own row
 * decides this, so it includes children that the actor cannot see or edit, and those in the bin or under a
 * retired field, which may come back. A protected link, a child that would come within more of the
 * actor's permissions, or a unique pair that would be repeated refuses the whole.
 */
export async function moveChildren(context: Context, from: string, to: StoredRecord): Promise<string[]> {
  const moved: string[] = [];
  for (const menu of context.workspace.catalog.menus) {
    if (menu.kind !== "records") continue;
    const fields = menu.fields.filter(({ type, target }) => type === "link" && (target ?? to.menu) === to.menu);
    if (fields.length === 0) continue;
    const all = await allRecords(context)
      .select([...STORED_COLUMNS, "r.deletedAt"])
      .where(sql<boolean>`r.links && ${fields.map((field) => linkEntry(field, from))}::text[] and r.id <> ${from}`)
      .orderBy("r.id")
      .forNoKeyUpdate()
      .execute();
    for (let start = 0; start < all.length; start += BATCH) {
      const children = all.slice(start, start + BATCH);
      const parents = await loadStored(context, [to.id, ...children.flatMap((child) => parentIds(menu, child))], {
        inBin: "either",
      });
      const drafts = children.map((child) => relinked(menu, fields, child, from, to, parents));
      await checkMoves(context, menu, drafts, children);
      for (const draft of drafts) workOutKeys(rulesOf(context.workspace, menu), draft);
      await updateDrafts(context, menu, drafts);
      await storeKeys(context, drafts);
      moved.push(...children.map(({ id }) => id));
    }
  }
  return moved;
}
