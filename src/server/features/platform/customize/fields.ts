import type { FieldChange, NewField } from "../../../../model/api/platform/customize.ts";
import type { Field, Option, RecordMenu } from "../../../../model/catalog.ts";
import { FIELD_TRAITS, type FixedReason, whyFixed } from "../../../../model/fixed.ts";
import { fieldAction } from "../../../../model/permissions.ts";
import { Problem } from "../../../core/problem.ts";
import type { Editing } from "./change-catalog.ts";
import { auditEntry, changeEntry, findEntry, newEntry, refuse, refuseIfGiven, requireUnchanged } from "./entries.ts";
import { nextSlot, recordMenuAt, requireRecordMenu } from "./menus.ts";
import { initialiseRows } from "./new-rows.ts";
import { addOptionList, usedByProduct } from "./options.ts";

type Groups = Pick<NewField, "allowGroups" | "viewGroups">;

function fixedProblem(reason: FixedReason): Problem {
  if (reason === "used-by-product") return usedByProduct();
  return reason === "names-records"
    ? new Problem(409, "names-records", "Records are named by this field, so it must stay in use as it is.")
    : new Problem(409, "required-link", "Every record needs this link, so it stays required and unprotected.");
}

async function initialiseFieldRows(editing: Editing, menu: RecordMenu, field: Field, groups: Groups): Promise<void> {
  const view = `${menu.key}.${fieldAction(field.key, "view")}`;
  const rows = [view, `${menu.key}.${fieldAction(field.key, "edit")}`];
  await initialiseRows(editing, rows, [
    { field: "allowGroups", groups: groups.allowGroups, rows },
    { field: "viewGroups", groups: groups.viewGroups, rows: [view] },
  ]);
}

/**
 * The key of a choice field's option list. If the input names no existing list, a new one is created with the field's
 * label.
 */
async function listFor(editing: Editing, field: Option, options: NewField["options"]): Promise<string> {
  if (typeof options !== "string") return (await addOptionList(editing, { label: { ...field.label }, options })).key;
  if (!editing.catalog.optionLists.some(({ key }) => key === options)) throw refuse("options", "no-such-list");
  return options;
}

export async function addField(editing: Editing, menuKey: string, given: NewField): Promise<Field> {
  const { catalog } = editing;
  const { type, options, target, allowGroups, viewGroups, required = false, list = false } = given;
  const menu = recordMenuAt(catalog, menuKey);
  const entry = newEntry("field", menu.fields, given);
  const traits = { required, list, protected: given.protected ?? false };
  const field: Field = { ...entry, type, slot: nextSlot(catalog), ...traits, target };
  if (type === "choice" || type === "multi-choice") field.options = await listFor(editing, entry, options);
  else refuseIfGiven({ options });
  if (type !== "link") refuseIfGiven({ target });
  else if (target) requireRecordMenu(catalog, "target", target);
  menu.fields.push(field);
  await auditEntry(editing, "field.add", `${menu.key}.${field.key}`, field, traits);
  if (field.protected) await initialiseFieldRows(editing, menu, field, given);
  else refuseIfGiven({ allowGroups, viewGroups });
  return field;
}

export async function changeField(editing: Editing, menuKey: string, key: string, given: FieldChange): Promise<Field> {
  const { type, options, target, allowGroups, viewGroups, ...change } = given;
  const menu = recordMenuAt(editing.catalog, menuKey);
  const field = findEntry("field", menu.fields, key);
  requireUnchanged(field, { type, options, target });
  if (field.type === "link" && field.required && change.required === false) field.wasRequired = true;
  const changes = changeEntry(editing, menu.fields, field, change);
  for (const trait of FIELD_TRAITS) {
    const reason = trait in changes && whyFixed(menu, field, trait);
    if (reason) throw fixedProblem(reason);
  }
  await auditEntry(editing, "field.edit", `${menu.key}.${key}`, field, changes);
  if (changes.protected) await initialiseFieldRows(editing, menu, field, given);
  else refuseIfGiven({ allowGroups, viewGroups });
  return field;
}
