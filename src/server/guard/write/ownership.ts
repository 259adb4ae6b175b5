import type { RecordInput } from "../../../model/api/records/records.ts";
import { recordMenus } from "../../../model/catalog.ts";
import { fieldAction } from "../../../model/permissions.ts";
import type { Context } from "../../core/context.ts";
import { canAssign } from "../../core/ownership.ts";
import { badField } from "../../core/problem.ts";
import { covers } from "../reach.ts";
import { type Rights, rightsOn } from "../rights.ts";
import type { StoredRecord } from "../tables.ts";
import type { Draft } from "./draft.ts";

/** A sublist's record carries its parent's name, not one of the writer's choosing. */
export function checkNewOwnership(context: Context, rights: Rights, action: string, draft: Draft): void {
  const reach = rights.reach(action);
  if (reach === true) return;
  const isAllowed = rights.menu.sublistOf
    ? covers(reach, draft)
    : canAssign(context, draft, (each) => covers(reach, each));
  if (!isAllowed) throw rights.refusal(action, { owner: draft.owner, department: draft.department });
}

/** To someone who cannot see a record, naming its owner or its parent is always a move, or the outcome would confirm a guess. */
export function refuseBlindMove(rights: Rights, { before, changes }: Draft, input: RecordInput): void {
  if (!before || covers(rights.seen, before)) return;
  const parent = rights.menu.sublistOf?.field;
  if (input.owner !== undefined || input.department !== undefined || (parent && parent in changes)) {
    throw rights.refusal("detail", before);
  }
}

/** A menu and its sublists, whose records all change hands together. */
function withSublists(context: Context, rights: Rights): Rights[] {
  const sublists = recordMenus(context.workspace.catalog).filter(
    ({ sublistOf }) => sublistOf?.menu === rights.menu.key,
  );
  return [rights, ...sublists.map(({ key }) => rightsOn(context, key))];
}

/** Moving a record moves it between scopes, so it must not show the mover anything that was hidden from them. */
export function checkReassignment(context: Context, rights: Rights, action: string, draft: Draft): void {
  const { before } = draft;
  if (!before || (draft.owner === before.owner && draft.department === before.department)) return;
  if (!covers(rights.reach("detail"), before)) throw rights.refusal("detail", before);
  if (rights.menu.sublistOf && !covers(rights.reach(action), draft)) throw rights.refusal(action, draft);
  for (const moved of withSublists(context, rights)) {
    const revealed = moved.fields.find(
      (field) => covers(moved.viewable(field), draft) && !covers(moved.viewable(field), before),
    );
    if (revealed) throw moved.refusal(fieldAction(revealed.key, "view"), before);
  }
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
