import type { BulkChange } from "../../model/api/transfer/bulk.ts";
import { fieldAction } from "../../model/permissions.ts";
import type { Context } from "../core/context.ts";
import { badField } from "../core/problem.ts";
import { requireAction } from "../core/requirements.ts";
import { rightsOn } from "./rights.ts";
import { makeDraft } from "./write/draft.ts";
import { checkReferences, lockTargets } from "./write/references.ts";

/** Throws for a change that every record would refuse, so that the user hears of it once and at once. */
export async function checkChange(context: Context, menu: string, change: BulkChange): Promise<void> {
  const rights = rightsOn(context, menu);
  const { values = {}, ...system } = change;
  if (Object.keys({ ...values, ...system }).length === 0) throw badField("change", "required");
  for (const key of ["owner", "department"].filter((each) => each in system)) {
    if (rights.menu.sublistOf) throw badField(key, "follows-parent");
    requireAction(context, menu, "detail");
  }
  const now = new Date();
  const anyRecord = { id: "", menu, version: 0, owner: "", department: null, phase: null, data: {} };
  const draft = makeDraft(context, rights, change, { ...anyRecord, createdAt: now, updatedAt: now });
  for (const { key, required, protected: isProtected } of rights.fields.filter(({ key }) =>
    Object.hasOwn(values, key),
  )) {
    if (isProtected) requireAction(context, menu, fieldAction(key, "edit"));
    if (required && !(key in draft.data)) throw badField(key, "required");
  }
  checkReferences(context, rights, draft, await lockTargets(context, rights, [draft]));
}
