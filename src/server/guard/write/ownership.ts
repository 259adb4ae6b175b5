import type { RecordInput } from "../../../model/api/records/records.ts";
import type { Catalog, RecordMenu } from "../../../model/catalog.ts";
import { permissionsOnRecords } from "../../../model/permissions.ts";
import type { Context } from "../../core/context.ts";
import { canAssign } from "../../core/ownership.ts";
import { badField, widening } from "../../core/problem.ts";
import { covers, type RecordFacts } from "../reach.ts";
import type { Rights } from "../rights.ts";
import type { StoredRecord } from "../tables.ts";
import type { Draft } from "./draft.ts";

/** A sublist's record carries its parent's name, not one of the writer's choosing. */
export function checkNewOwnership(context: Context, rights: Rights, action: string, draft: Draft): void {
  const reach = rights.reach(action);
  if (reach === true) return;
  const isAllowed = rights.menu.sublistOf
    ? covers(reach, draft)
    : canAssign(context, draft, ({ owner = null, department = null }) =>
        covers(reach, { ...draft, owner, department }),
      );
  if (!isAllowed) throw rights.refusal(action, { ...draft, id: "" });
}

/** To someone who cannot see a record, naming its owner or its parent is always a move, or the outcome would confirm a guess. */
export function refuseBlindMove(rights: Rights, { before, changes }: Draft, input: RecordInput): void {
  if (!before || covers(rights.seen, before)) return;
  const parent = rights.menu.sublistOf?.field;
  if (input.owner !== undefined || input.department !== undefined || (parent && parent in changes)) {
    throw rights.refusal("detail", before);
  }
}

const permissionsByMenu = new WeakMap<RecordMenu, string[]>();

/** The actor's permissions that reach the first of two records of a menu and not the second. */
export function reachingOnly(catalog: Catalog, rights: Rights, first: RecordFacts, second: RecordFacts): string[] {
  const permissions = permissionsByMenu.get(rights.menu) ?? permissionsOnRecords(catalog, rights.menu);
  permissionsByMenu.set(rights.menu, permissions);
  const { unshared } = rights;
  return permissions.filter((permission) => {
    // What a share lends for a time must not be made one's own for good, so both count.
    const reaches = [rights, unshared].map((each) => each.reachOfPermission(permission));
    return reaches.some((reach) => covers(reach, first) && !covers(reach, second));
  });
}

/** Nobody widens their own access: refuses if one of the actor's permissions reaches `after` and not `before`. */
export function refuseWidening({ workspace }: Context, rights: Rights, before: RecordFacts, after: RecordFacts): void {
  const [gained] = reachingOnly(workspace.catalog, rights, after, before);
  if (gained) throw widening(gained, before.id);
}

export function isMoved({ before, owner, department, about, gates }: Draft): boolean {
  return (
    before !== undefined &&
    (owner !== before.owner || department !== before.department || about !== before.about || gates !== before.gates)
  );
}

/** Checks a change of owner, of department, or of a link that decides who sees the record. */
export function checkMove(context: Context, rights: Rights, action: string, draft: Draft): void {
  const { before } = draft;
  if (!before || !isMoved(draft)) return;
  if (draft.owner !== before.owner || draft.department !== before.department) {
    // A share never gives the right to hand a record over.
    const { unshared } = rights;
    for (const needed of ["detail", action])
      if (!covers(unshared.reach(needed), before)) throw unshared.refusal(needed, before);
    if (rights.menu.sublistOf && !covers(unshared.reach(action), draft)) throw unshared.refusal(action, draft);
  }
  refuseWidening(context, rights, before, draft);
}

/** A sublist's record has the owner and department of its parent. */
export function followParent(
  draft: Draft,
  input: RecordInput,
  parent: Pick<StoredRecord, "owner" | "department">,
): void {
  for (const key of ["owner", "department"] as const) {
    const given = input[key];
    if (given !== undefined && given !== parent[key] && given !== draft.before?.[key])
      throw badField(key, "follows-parent");
  }
  draft.owner = parent.owner;
  draft.department = parent.department;
}
