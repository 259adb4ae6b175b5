import type { Scope } from "../engine/index.ts";
import {
  ACTION_KEYS,
  ACTIONS,
  type Action,
  type ActionRule,
  actsOnRecord,
  BUILT_IN_PREFIX,
  CUSTOM_ACTION,
  ignoresShares,
  isBuiltInAction,
  type LinkedRule,
  OPERATIONS,
  REPORT_ACTIONS,
  type Section,
} from "./actions.ts";
import {
  activeFields,
  type Catalog,
  findField,
  findMenu,
  findRecordMenu,
  type Menu,
  type PresetMenu,
  type RecordMenu,
} from "./catalog.ts";
import { type Label, label } from "./language.ts";
import { BREADTH } from "./scopes.ts";

export const ADMIN_PERMISSIONS = {
  apps: label("Apps", "アプリ"),
  "settings.company-profile": label("Company Profile", "会社情報"),
  "settings.user": label("User", "ユーザー"),
  "settings.department": label("Department", "部署"),
  "settings.ip-restriction": label("IP Address Restriction", "IPアドレス制限"),
  "settings.duplicate-check": label("Duplicate check", "重複チェック"),
  "settings.security-group": label("Security Group", "セキュリティグループ"),
  "settings.customize": label("Customize", "カスタマイズ"),
  "settings.audit-log": label("Audit log", "監査ログ"),
} satisfies Record<string, Label>;
export type AdminPermission = keyof typeof ADMIN_PERMISSIONS;

/** The group that exists from the first start and that every new user joins. */
export const USERS_GROUP = "users";

/** One row of the permission editor. */
export interface PermissionRow {
  key: string;
  menu: string;
  action: string;
  section: Section;
  label: Label;
}

/** `fill` has no row of its own. It is giving the field a value on a new record, under the Edit row. */
export function fieldAction(field: string, use: "view" | "edit" | "fill"): string {
  return `field.${field}.${use}`;
}

function hasAction(menu: Menu, action: Action): boolean {
  if (menu.kind === "app") return false;
  if (menu.kind === "link") return action === "open";
  if (menu.kind === "report") return action in REPORT_ACTIONS;
  return ACTIONS[action].onlyOn?.includes(menu.key) ?? true;
}

function hasOwnAction(menu: Menu | undefined, key: string): boolean {
  return menu?.kind === "records" && (menu.actions ?? []).some((action) => action.key === key);
}

/** The built-in action that a name stands for on a menu, unless the company's own action has that name. */
function builtInAction(stored: Menu | undefined, name: string): Action | undefined {
  const action = name.startsWith(BUILT_IN_PREFIX) ? name.slice(BUILT_IN_PREFIX.length) : name;
  return isBuiltInAction(action) && !hasOwnAction(stored, name) ? action : undefined;
}

/** What follows the menu in the key of a built-in action's row. */
function rowAction(stored: Menu | undefined, action: Action): string {
  return hasOwnAction(stored, action) ? BUILT_IN_PREFIX + action : action;
}

function contractName(catalog: Catalog | undefined): Label {
  return (catalog && findMenu(catalog, "contract")?.label) ?? label("Contract", "契約");
}

/**
 * A menu's rows. A sublist has rows for its protected fields and its own actions alone.
 * Give the catalog if the labels are to be shown: one of Client's follows the name of Contract.
 */
export function rowsOf(menu: Menu, catalog?: Catalog): PermissionRow[] {
  const row = (action: string, section: Section, { en, ja }: Label): PermissionRow => ({
    key: `${menu.key}.${action}`,
    menu: menu.key,
    action,
    section,
    label: { en, ja },
  });
  const isSublist = menu.kind === "records" && menu.sublistOf !== undefined;
  const builtIn = ACTION_KEYS.filter((action) => !isSublist && hasAction(menu, action)).map((action) => {
    const { section, label: text } = ACTIONS[action];
    const name = action === "import-contract" ? contractName(catalog) : menu.label;
    return row(
      rowAction((catalog && findRecordMenu(catalog, menu.key)) ?? menu, action),
      section,
      label(
        text.en.replace("%", () => name.en),
        text.ja.replace("%", () => name.ja),
      ),
    );
  });
  const custom = ("actions" in menu ? (menu.actions ?? []) : [])
    .filter((action) => !action.retired)
    .map((action) => row(action.key, "action", action.label));
  const fields = (menu.kind === "records" ? activeFields(menu) : [])
    .filter((field) => field.protected)
    .flatMap(({ key, label: { en, ja } }) => [
      row(fieldAction(key, "view"), "fields", label(`View ${en}`, `${ja}の表示`)),
      row(fieldAction(key, "edit"), "fields", label(`Edit ${en}`, `${ja}の編集`)),
    ]);
  const inSection = (section: Section): PermissionRow[] => builtIn.filter((each) => each.section === section);
  return [...inSection("action"), ...custom, ...inSection("bulk"), ...inSection("sharing"), ...fields];
}

/** The rows of a menu that are judged on a stored record. A sublist has the usual ones, which its parent's decide. */
export function rowsOnRecord(menu: Menu): PermissionRow[] {
  return rowsOf(menu.kind === "records" ? { ...menu, sublistOf: undefined } : menu).filter(({ action }) =>
    actsOnRecord(action),
  );
}

export function permissionRows(catalog: Catalog): PermissionRow[] {
  return catalog.menus.filter((menu) => !menu.retired).flatMap((menu) => rowsOf(menu, catalog));
}

/** An entry of the table of actions, as the permissions of one menu. */
export interface Requirements {
  /** All must be allowed. The action's own comes first. */
  permissions: string[];
  /** The ways to see the record that is acted on, of which one must reach it. With none, it need not be seen. */
  sight: string[][];
  /** The scopes of `permissions` limit the new record, and not the one that it is made from. */
  creates: boolean;
  /** Records that are shared with the user count for nothing. */
  ignoresShares: boolean;
}

function ruleOf(catalog: Catalog, menuKey: string, action: string): ActionRule {
  const menu = findMenu(catalog, menuKey);
  if (menu?.kind === "report") return (isBuiltInAction(action) && REPORT_ACTIONS[action]) || {};
  const stored = findRecordMenu(catalog, menuKey);
  // An app's action stands alone, even where it shares a name with a built-in one.
  if (!stored) return {};
  const builtIn = builtInAction(stored, action);
  if (builtIn) return ACTIONS[builtIn];
  if (Object.hasOwn(OPERATIONS, action)) return { ...OPERATIONS[action], hasNoRow: true };
  const [, key, use] = /^field\.(.+)\.(view|edit|fill)$/.exec(action) ?? [];
  if (key === undefined) return CUSTOM_ACTION;
  if (use === "fill") return { alsoRequires: [fieldAction(key, "edit")], hasNoRow: true, creates: true };
  // Without View, a user could overwrite or clear a value that is kept from them.
  if (use === "edit") return { alsoRequires: [fieldAction(key, "view")] };
  return { sight: findField(stored, key)?.list ? ["list", "detail"] : ["detail"] };
}

/** What doing an action, or one of the `OPERATIONS`, through a menu requires. */
export function requirementsOf(catalog: Catalog, menuKey: string, action: string): Requirements {
  const rule = ruleOf(catalog, menuKey, action);
  const { alsoRequires = [], sight = [], creates = false, hasNoRow } = rule;
  const actions = [...(hasNoRow ? [] : [action]), ...alsoRequires];
  const builtIn = actions.flatMap((each) => builtInAction(findRecordMenu(catalog, menuKey), each) ?? []);
  const rowsFor = (each: string): string[] => ownRows(catalog, menuKey, each);
  return {
    permissions: actions.flatMap(rowsFor),
    sight: sight.map(rowsFor),
    creates,
    ignoresShares: rule.ignoresShares ?? builtIn.some(ignoresShares),
  };
}

export function linkedRuleOf(catalog: Catalog, menuKey: string, action: string): LinkedRule {
  return ruleOf(catalog, menuKey, action).onLinked ?? {};
}

export function permissionsFor(catalog: Catalog, menuKey: string, action: string): string[] {
  return requirementsOf(catalog, menuKey, action).permissions;
}

/** How far an action really reaches for someone with these scopes, and the permission that sets that limit. */
export function effectiveScope(
  { permissions, sight, creates }: Requirements,
  scopeOf: (permission: string) => Scope,
): { scope: Scope; permission: string } {
  const breadth = (permission: string): number => BREADTH[scopeOf(permission)];
  const narrowest = (among: string[]): string => among.reduce((a, b) => (breadth(b) < breadth(a) ? b : a));
  const [bestSight] = sight.map(narrowest).sort((a, b) => breadth(b) - breadth(a));
  // Copy reaches as far as its own scope, provided that there is anything to copy.
  const limits = bestSight !== undefined && (!creates || breadth(bestSight) === 0);
  const permission = narrowest(limits ? [...permissions, bestSight] : permissions);
  return { scope: scopeOf(permission), permission };
}

/** Whether an action works on one thing, given which permissions are held at all and which reach that thing. */
export function isAllowedOn(
  { permissions, sight, creates }: Requirements,
  holds: (permission: string) => boolean,
  reaches: (permission: string) => boolean,
): boolean {
  return (
    permissions.every(creates ? holds : reaches) && (sight.length === 0 || sight.some((way) => way.every(reaches)))
  );
}

/** The keys of the protected fields that a preset search filters by. It cannot be run without View on them. */
export function protectedFilters(catalog: Catalog, { base, filters }: PresetMenu): string[] {
  const stored = findRecordMenu(catalog, base);
  return (stored ? activeFields(stored) : [])
    .filter((field) => field.protected && filters.some((filter) => filter.field === field.key))
    .map(({ key }) => key);
}

function ownRows(catalog: Catalog, menuKey: string, name: string): string[] {
  const menu = findMenu(catalog, menuKey);
  const stored = findRecordMenu(catalog, menuKey);
  const action = builtInAction(stored, name);
  const hasRow = action !== undefined && menu !== undefined && hasAction(menu, action);
  const own = `${menuKey}.${hasRow ? rowAction(stored, action) : name}`;
  if (menu?.kind === "preset") {
    const views = (action === "list" ? protectedFilters(catalog, menu) : []).map((key) => fieldAction(key, "view"));
    return [...(hasRow ? [own] : []), ...[name, ...views].flatMap((each) => ownRows(catalog, menu.base, each))];
  }
  const parent = hasRow ? stored?.sublistOf?.menu : undefined;
  if (parent === undefined) return [own];
  return action === "import" ? [`${parent}.import-${menuKey}`] : ownRows(catalog, parent, BUILT_IN_PREFIX + action);
}

/** A permission as people read it, such as "Client › Delete". */
export function permissionLabel(catalog: Catalog, key: string): Label {
  if (Object.hasOwn(ADMIN_PERMISSIONS, key)) return ADMIN_PERMISSIONS[key as AdminPermission];
  const menu = catalog.menus.find((each) => key.startsWith(`${each.key}.`));
  const row = menu && rowsOf(menu, catalog).find((each) => each.key === key);
  if (!menu || !row) return label(key, key);
  return label(`${menu.label.en} › ${row.label.en}`, `${menu.label.ja} › ${row.label.ja}`);
}

/**
 * Every permission whose scope is judged on a stored record of a menu: the menu's own, those of its sublists, whose
 * records change hands with it, and those of the preset searches over either.
 */
export function permissionsOnRecords(catalog: Catalog, menu: RecordMenu): string[] {
  const rows = new Set(permissionRows(catalog).map(({ key }) => key));
  const permissions = catalog.menus.flatMap(({ key }) => {
    const stored = findRecordMenu(catalog, key);
    if (!stored || (stored.key !== menu.key && stored.sublistOf?.menu !== menu.key)) return [];
    return [...ACTION_KEYS, ...rowsOf(stored).map(({ action }) => action)]
      .filter((action) => !ruleOf(catalog, key, action).creates)
      .flatMap((action) => ownRows(catalog, key, action));
  });
  return [...new Set(permissions)].filter((permission) => rows.has(permission));
}
