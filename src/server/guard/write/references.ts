import type { Field } from "../../../model/catalog.ts";
import { fault } from "../../../model/faults.ts";
import type { Context } from "../../core/context.ts";
import { badInput, Problem } from "../../core/problem.ts";
import { loadStored } from "../load.ts";
import { linksToAny } from "../query/columns.ts";
import { covers } from "../reach.ts";
import { isSeen, type Rights } from "../rights.ts";
import { allRecords, type StoredRecord } from "../tables.ts";
import type { Draft } from "./draft.ts";

function newReferences(rights: Rights, draft: Draft): { field: Field; id: string }[] {
  return rights.fields.flatMap((field) => {
    const id = field.type === "link" || field.type === "user" ? draft.changes[field.key]?.to : undefined;
    return typeof id === "string" ? [{ field, id }] : [];
  });
}

/** Loads the records that the drafts newly link to, and holds them against deletion until the commit. */
export function lockTargets(context: Context, rights: Rights, drafts: Draft[]): Promise<Map<string, StoredRecord>> {
  const links = drafts.flatMap((draft) => newReferences(rights, draft)).filter(({ field }) => field.type === "link");
  // A sublist copies its parent's owner, which must then hold still too.
  return loadStored(
    context,
    links.map(({ id }) => id),
    { lock: rights.menu.sublistOf ? "share" : "key share" },
  );
}

/** A link to a record that the writer cannot see fails exactly as a link to a missing one does. */
export function checkReferences(
  context: Context,
  rights: Rights,
  draft: Draft,
  targets: Map<string, StoredRecord>,
): void {
  const faults = newReferences(rights, draft).flatMap(({ field, id }) => {
    if (field.type === "user") return context.workspace.users.has(id) ? [] : [fault(field.key, "unknown-user")];
    const target = targets.get(id);
    // An undo may return a link that its maker never saw, and a refusal would tell where it led. Only a required
    // link and an Activity's, which decides who sees it, need their record to be there still.
    if (context.actor.undoing && draft.before && !covers(rights.viewable(field), draft.before)) {
      if (target || (!field.required && rights.menu.key !== "activity")) return [];
    }
    const fits = target && (field.target ?? target.menu) === target.menu && isSeen(context, target);
    return fits ? [] : [fault(field.key, "unknown-record")];
  });
  if (faults.length > 0) throw badInput(faults);
}

export function notUnique({ menu }: Pick<Rights, "menu">): Problem {
  const fields = menu.unique ?? [];
  const problem = new Problem(409, "not-unique", `A record with the same ${fields.join(" and ")} already exists.`, {
    fields,
  });
  // The other record may be a hidden one, so the refusal can confirm a guess.
  return problem.audited({ action: "record.duplicate", reason: "not-unique" });
}

/**
 * A check that the menu's unique links are not repeated, in the database or earlier in the batch.
 * It lets a batch name the row at fault; a unique index has the last word.
 */
export async function uniquenessCheck(
  context: Context,
  rights: Rights,
  drafts: Draft[],
): Promise<(draft: Draft) => void> {
  const fields = rights.fields.filter((field) => rights.menu.unique?.includes(field.key));
  const touches = (draft: Draft): boolean => fields.some((field) => field.key in draft.changes);
  const keyOf = ({ data }: Pick<Draft, "data">): string => fields.map((field) => data[field.key]).join();
  const touched = drafts.filter(touches);
  const holders = new Map<string, string>();
  if (touched.length > 0) {
    let query = allRecords(context).select(["r.id", "r.data"]).where("r.deletedAt", "is", null);
    for (const field of fields) {
      query = query.where(linksToAny(field, [...new Set(touched.map(({ data }) => String(data[field.key])))]));
    }
    for (const record of await query.execute()) holders.set(keyOf(record), record.id);
  }
  return (draft) => {
    if (!touches(draft)) return;
    if ((holders.get(keyOf(draft)) ?? draft.id) !== draft.id) throw notUnique(rights);
    holders.set(keyOf(draft), draft.id);
  };
}
