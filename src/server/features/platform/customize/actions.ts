import type { ActionChange, NewAction } from "../../../../model/api/platform/customize.ts";
import type { CustomAction } from "../../../../model/catalog.ts";
import { checkTags } from "../../../lib/tags.ts";
import type { Editing } from "./change-catalog.ts";
import { auditEntry, changeEntry, findEntry, newEntry, refuse } from "./entries.ts";
import { recordMenuAt } from "./menus.ts";
import { initialiseRows } from "./new-rows.ts";

function checkUrl({ catalog }: Editing, menu: string, url: string): void {
  checkTags(catalog, menu, url, "url");
  // Whoever can edit a record must not be able to choose the site that its other values go to.
  if (/^https?:\/\/[^/?#]*[{}]/i.test(url)) throw refuse("url", "tag-in-host");
}

export async function addAction(editing: Editing, menuKey: string, given: NewAction): Promise<CustomAction> {
  const menu = recordMenuAt(editing.catalog, menuKey);
  menu.actions ??= [];
  const action = { ...newEntry("action", menu.actions, given), url: given.url };
  checkUrl(editing, menuKey, action.url);
  menu.actions.push(action);
  const row = `${menu.key}.${action.key}`;
  await auditEntry(editing, "action.add", row, action);
  await initialiseRows(editing, [row], [{ field: "allowGroups", groups: given.allowGroups, rows: [row] }]);
  return action;
}

export async function changeAction(
  editing: Editing,
  menuKey: string,
  key: string,
  change: ActionChange,
): Promise<CustomAction> {
  const { actions = [] } = recordMenuAt(editing.catalog, menuKey);
  const action = findEntry("action", actions, key);
  const changes = changeEntry(editing, actions, action, change);
  if (changes.url) checkUrl(editing, menuKey, String(changes.url));
  await auditEntry(editing, "action.edit", `${menuKey}.${key}`, action, changes);
  return action;
}
