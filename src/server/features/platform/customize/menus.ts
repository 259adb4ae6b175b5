import type { MenuChange, NewMenu } from "../../../../model/api/platform/customize.ts";
import { options } from "../../../../model/built-in/option-lists.ts";
import { type Catalog, findMenu, type Menu, type Option, type RecordMenu } from "../../../../model/catalog.ts";
import type { Filter } from "../../../../model/filters.ts";
import { LANGUAGES, type Label, label } from "../../../../model/language.ts";
import { rowsOf } from "../../../../model/permissions.ts";
import { badField, Problem } from "../../../core/problem.ts";
import { checkSearch } from "../../../guard/index.ts";
import type { Editing } from "./change-catalog.ts";
import { auditEntry, changeEntry, findEntry, newEntry, refuse, refuseIfGiven, requireUnchanged } from "./entries.ts";
import { initialiseRows } from "./new-rows.ts";

function allFields({ menus }: Catalog): RecordMenu["fields"] {
  return menus.flatMap((menu) => (menu.kind === "records" ? menu.fields : []));
}

/** Fields are never removed, so the highest slot is always among them. */
export function nextSlot(catalog: Catalog): number {
  return allFields(catalog).reduce((highest, { slot }) => Math.max(highest, slot), 0) + 1;
}

/** Finds the menu whose fields, phases or actions are being edited. Throws unless it stores records. */
export function recordMenuAt({ menus }: Catalog, key: string): RecordMenu {
  const menu = findEntry("menu", menus, key);
  if (menu.kind === "records") return menu;
  throw new Problem(409, "not-a-record-menu", "Only a menu that stores records has fields, phases and actions.");
}

export function requireRecordMenu(catalog: Catalog, field: string, key: string): void {
  if (findMenu(catalog, key)?.kind !== "records") throw refuse(field, "no-such-menu");
}

function refuseOtherKinds(kind: Menu["kind"], { base, q, filters, url }: MenuChange): void {
  if (kind !== "preset") refuseIfGiven({ base, q, filters });
  if (kind !== "link") refuseIfGiven({ url });
}

/**
 * Filters are checked with the administrator's own permissions, so that they can preset only a search that they could
 * run.
 */
function checkFilters(editing: Editing, base: string, filters: Filter[] = []): void {
  if (filters.length > 0) checkSearch(editing, base, { filters });
}

function describeMenu(editing: Editing, entry: Option, { kind, base, q, filters = [], url }: NewMenu): Menu {
  if (kind === "link") {
    if (!url) throw badField("url", "required");
    return { ...entry, kind, url };
  }
  if (kind === "preset") {
    if (!base) throw badField("base", "required");
    requireRecordMenu(editing.catalog, "base", base);
    checkFilters(editing, base, filters);
    return { ...entry, kind, base, q, filters };
  }
  const slot = nextSlot(editing.catalog);
  return {
    ...entry,
    kind,
    fields: [{ key: "name", label: label("Name", "名前"), type: "text", slot, required: true, list: true }],
    titleFields: ["name"],
    phases: options({ active: ["Active", "有効"], closed: ["Closed", "終了"] }),
  };
}

export async function addMenu(editing: Editing, given: NewMenu): Promise<Menu> {
  const { menus } = editing.catalog;
  refuseOtherKinds(given.kind, given);
  const menu = { ...describeMenu(editing, newEntry("menu", menus, given), given), hidden: given.hidden };
  menus.push(menu);
  await auditEntry(editing, "menu.add", menu.key, menu);
  const rows = rowsOf(menu).map(({ key }) => key);
  await initialiseRows(editing, rows, [{ field: "allowGroups", groups: given.allowGroups, rows }]);
  return menu;
}

/** A link that bears the name of its menu, as Job's Client does, is renamed with it. */
function renameLinks(catalog: Catalog, menu: Menu, former: Label): void {
  for (const field of allFields(catalog).filter(({ target }) => target === menu.key)) {
    for (const language of LANGUAGES) {
      if (field.label[language] === former[language]) field.label[language] = menu.label[language];
    }
  }
}

export async function changeMenu(editing: Editing, key: string, change: MenuChange): Promise<Menu> {
  const { catalog } = editing;
  const menu = findEntry("menu", catalog.menus, key);
  const former = menu.label;
  if (menu.kind === "app" && Object.keys(change).some((name) => name !== "position")) {
    throw new Problem(409, "menu-of-an-app", "An app declares this menu. Change it under Apps.");
  }
  if (menu.builtIn && change.retired) {
    throw new Problem(409, "built-in-menu", "A built-in menu cannot be retired. Hide it instead.");
  }
  refuseOtherKinds(menu.kind, change);
  requireUnchanged(menu, { base: change.base });
  const changes = changeEntry(editing, catalog.menus, menu, change);
  if (menu.kind === "preset" && "filters" in changes) checkFilters(editing, menu.base, menu.filters);
  renameLinks(catalog, menu, former);
  await auditEntry(editing, "menu.edit", key, menu, changes);
  return menu;
}
