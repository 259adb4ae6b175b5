import { ACTION_KEYS, type Section } from "../../../../model/actions.ts";
import type { Catalog, Menu } from "../../../../model/catalog.ts";
import { type PermissionRow, permissionsFor, rowsOf } from "../../../../model/permissions.ts";
import { named } from "../../../text/define.ts";
import { t } from "./text.ts";

/** A line of the permission table: one permission, or the same one of several menus. */
export interface TableRow {
  id: string;
  name: string;
  section: Section;
  keys: string[];
  /** The names of the rows without which its action does not work. */
  alsoTakes: string[];
}

/** An entry of the Menu List. */
export interface MenuRows {
  key: string;
  name: string;
  rows: TableRow[];
  hasScopes: boolean;
  hint?: string;
  hasFields?: boolean;
}

/** A placeholder that cannot be a real menu's key. */
export const EVERY_MENU = "*";

function hintFor(menu: Menu): string | undefined {
  if (menu.kind === "preset") return t("presetHint");
  return menu.kind === "records" && menu.sublistOf ? t("sublistHint") : undefined;
}

function alsoTakes(catalog: Catalog, { key, menu, action }: PermissionRow, beside: PermissionRow[]): string[] {
  const taken = permissionsFor(catalog, menu, action);
  return beside.filter((row) => row.key !== key && taken.includes(row.key)).map(({ label }) => named(label));
}

function acrossMenus(catalog: Catalog, rows: PermissionRow[]): TableRow[] {
  return ACTION_KEYS.flatMap((action) => {
    const same = rows.filter((row) => (row.action === "import-contract" ? "import" : row.action) === action);
    const [first] = same;
    if (!first) return [];
    const name = action === "import" || action === "update" ? t(`every.${action}`) : named(first.label);
    const keys = same.map(({ key }) => key);
    return { id: action, name, section: first.section, keys, alsoTakes: alsoTakes(catalog, first, rows) };
  });
}

/** Each menu that has rows, and last a short cut to the built-in rows of them all. */
export function menuRows(catalog: Catalog): MenuRows[] {
  const menus = catalog.menus.filter(({ retired }) => !retired);
  const each = menus.map((menu) => ({
    key: menu.key,
    name: named(menu.label),
    rows: rowsOf(menu, catalog).map((row, _, beside) => ({
      id: row.key,
      name: named(row.label),
      section: row.section,
      keys: [row.key],
      alsoTakes: alsoTakes(catalog, row, beside),
    })),
    hasScopes: menu.kind !== "link",
    hint: hintFor(menu),
    hasFields: menu.kind === "records",
  }));
  const builtIn = menus.filter(({ kind }) => kind !== "app" && kind !== "link").flatMap((menu) => rowsOf(menu));
  const every = {
    key: EVERY_MENU,
    name: t("everyMenu"),
    rows: acrossMenus(catalog, builtIn),
    hasScopes: true,
    hint: t("everyMenuHint"),
  };
  return [...each.filter(({ rows }) => rows.length > 0), every];
}
