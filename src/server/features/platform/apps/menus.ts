import { isDeepStrictEqual } from "node:util";
import type { AppMenuView, MenuDeclaration } from "../../../../model/api/platform/apps.ts";
import type { AppMenu, Catalog } from "../../../../model/catalog.ts";
import { isReservedKey, isSameKey } from "../../../../model/keys.ts";
import { audit } from "../../../core/audit.ts";
import { changeSettings } from "../../../core/change-settings.ts";
import type { Context } from "../../../core/context.ts";
import { badField, notFound, Problem, taken } from "../../../core/problem.ts";
import { CATALOG, writeSetting } from "../../../core/settings.ts";
import { refuse } from "../customize/entries.ts";

const MAX_MENUS = 20;
/** Includes retired actions, which stay in the catalog so that groups keep their boxes. */
const MAX_ACTIONS = 200;

export function menusOf({ menus }: Catalog, app: string): AppMenu[] {
  return menus.filter((menu): menu is AppMenu => menu.kind === "app" && menu.app === app);
}

export function presentMenu({ key, label, actions }: AppMenu): AppMenuView {
  return { key, label, actions: actions.filter((action) => !action.retired) };
}

/**
 * The menu that results from a declaration. An app declares its menu at every start, so it must not undo an
 * administrator's renaming or retiring of it.
 */
function applyDeclaration({ workspace, actor }: Context, app: string, key: string, given: MenuDeclaration): AppMenu {
  const { catalog } = workspace;
  const own = menusOf(catalog, app);
  const current = own.find((menu) => menu.key === key);
  if (!current && isReservedKey("appMenu", key)) {
    const { message, members } = refuse("key", "reserved-key");
    throw new Problem(409, "reserved-key", message, members);
  }
  if (!current && catalog.menus.some((menu) => isSameKey(menu.key, key))) throw taken("key");
  const keys = given.actions.map((action) => action.key);
  const repeated = keys.findIndex((each, index) => keys.indexOf(each) !== index);
  if (repeated >= 0) throw badField(`actions[${repeated}].key`, "taken");

  const dropped = (current?.actions ?? []).filter((action) => !keys.includes(action.key));
  const actions = [...given.actions, ...dropped.map((action) => ({ ...action, retired: true }))];
  if (actions.length > MAX_ACTIONS || (!current && own.length >= MAX_MENUS)) {
    const detail = `An app may have ${MAX_MENUS} menus of ${MAX_ACTIONS} actions, retired ones included.`;
    throw new Problem(409, "app-menu-limit", detail, { menus: MAX_MENUS, actions: MAX_ACTIONS });
  }
  if (!current) return { kind: "app", key, app, label: given.label, actions };
  return actor.kind === "app" ? { ...current, actions } : { ...current, label: given.label, actions, retired: false };
}

async function storeMenu(context: Context, menu: AppMenu, action: string): Promise<void> {
  const { catalog } = context.workspace;
  const place = catalog.menus.findIndex((each) => each.key === menu.key);
  const menus = place < 0 ? [...catalog.menus, menu] : catalog.menus.map((each, at) => (at === place ? menu : each));
  await writeSetting(context.db, CATALOG, { ...catalog, menus });
  await audit(context, { action, subject: menu.app, detail: { menu: menu.key } });
}

/** New rows are blank in every group, so a declaration gives nobody anything. */
export async function declareMenu(
  context: Context,
  app: string,
  key: string,
  given: MenuDeclaration,
): Promise<AppMenuView> {
  const unchanged = applyDeclaration(context, app, key, given);
  if (context.workspace.catalog.menus.some((menu) => isDeepStrictEqual(menu, unchanged))) return presentMenu(unchanged);
  const { result } = await changeSettings(context, async (open) => {
    const menu = applyDeclaration(open, app, key, given);
    await storeMenu(open, menu, "app.declare-menu");
    return menu;
  });
  return presentMenu(result);
}

export async function retireMenu(context: Context, app: string, key: string): Promise<void> {
  await changeSettings(context, async (open) => {
    const menu = menusOf(open.workspace.catalog, app).find((each) => each.key === key && !each.retired);
    if (!menu) throw notFound("menu");
    await storeMenu(open, { ...menu, retired: true }, "app.retire-menu");
  });
}
