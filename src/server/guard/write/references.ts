import { type Field, isSideLink } from "../../../model/catalog.ts";
import { fault } from "../../../model/faults.ts";
import type { Context } from "../../core/context.ts";
import { badInput, Problem } from "../../core/problem.ts";
import { loadStored } from "../load.ts";
import { linksToAny } from "../query/columns.ts";
import { covers } from "../reach.ts";
import { isSeen, type Rights, unconcealed } from "../rights.ts";
import { allRecords } from "../tables.ts";
import type { Draft } from "./draft.ts";
import { changesParent, parentIds } from "./gates.ts";
import type { Write } from "./save.ts";

type Targets = Awaited<ReturnType<typeof loadStored>>;

function newReferences(rights: Rights, draft: Draft): { field: Field; id: string }[] {
  return rights.fields.flatMap((field) => {
    const id = field.type === "link" || field.type === "user" ? draft.changes[field.key]?.to : undefined;
    return typeof id === "string" ? [{ field, id }] : [];
  });
}

/** Loads the records that the drafts newly link to, with their other parents, and holds them against deletion until the commit. */
export function lockTargets(context: Context, rights: Rights, drafts: Draft[]): Promise<Targets> {
  const links = drafts.flatMap((draft) => newReferences(rights, draft)).filter(({ field }) => field.type === "link");
  // A sublist copies its parent's owner, which must then hold still too.
  const lock = rights.menu.sublistOf ? "share" : "key share";
  const parents = drafts.flatMap((draft) => (changesParent(rights.menu, draft) ? parentIds(rights.menu, draft) : []));
  return loadStored(context, [...links.map(({ id }) => id), ...parents], { lock, inBin: "either" });
}

/** A link to a record that the writer cannot see fails exactly as a link to a missing one does. */
export function checkReferences(context: Context, rights: Rights, draft: Draft, targets: Targets): void {
  const faults = newReferences(rights, draft).flatMap(({ field, id }) => {
    if (field.type === "user") return context.workspace.users.has(id) ? [] : [fault(field.key, "unknown-user")];
    const target = targets.get(id);
    // An undo may return a link that its maker never saw, and a refusal would tell where it led. Only a required
    // link and an Activity's, which decides who sees it, need their record to be there still.
    if (context.actor.undoing && draft.before && !covers(rights.viewable(field), draft.before)) {
      if ((target && !target.deletedAt) || (!field.required && rights.menu.key !== "activity")) return [];
    }
    const fits =
      target && !target.deletedAt && (field.target ?? target.menu) === target.menu && isSeen(context, target);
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

/** A link to a concealed record reads as empty, so sending it back empty is no change and must not clear it. */
export async function keepConcealedLinks(
  context: Context,
  rights: Rights,
  writes: (Write | Problem)[],
): Promise<(Write | Problem)[]> {
  const links = rights.fields.filter((field) => isSideLink(rights.menu.key, field));
  const emptied = (write: Write | Problem): [key: string, id: string][] =>
    links.flatMap(({ key }) => {
      if (write instanceof Problem || write.before?.data[key] === undefined) return [];
      const given = write.input.values?.[key];
      return given === null || String(given).trim() === "" ? [[key, String(write.before.data[key])]] : [];
    });
  const exists = unconcealed(context);
  const ids = exists === true ? [] : writes.flatMap(emptied).map(([, id]) => id);
  const targets = await loadStored(context, ids, { inBin: "either" });
  return writes.map((write) => {
    if (write instanceof Problem || targets.size === 0) return write;
    const values = { ...write.input.values };
    for (const [key, id] of emptied(write)) {
      const target = targets.get(id);
      if (target && !covers(exists, target)) delete values[key];
    }
    return { ...write, input: { ...write.input, values } };
  });
}
