import { activeFields, type Catalog, findMenu, findRecordMenu, type Menu } from "./catalog.ts";
import { type Label, label } from "./language.ts";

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

export type Section = "action" | "bulk" | "fields";

export const SECTION_LABELS: Record<Section, Label> = {
  action: label("Action menu", "アクションメニュー"),
  bulk: label("Bulk action menu", "一括アクションメニュー"),
  fields: label("Fields", "項目"),
};

/** In the order of the permission editor. A `%` in a label stands for the name of the menu or its sublist. */
const ACTIONS = {
  new: { section: "action", label: label("New", "新規") },
  list: { section: "action", label: label("Search/List", "検索/一覧") },
  detail: { section: "action", label: label("Detail", "詳細") },
  edit: { section: "action", label: label("Edit", "編集") },
  copy: { section: "action", label: label("Copy", "コピー") },
  delete: { section: "action", label: label("Delete", "削除") },
  document: { section: "action", label: label("Document", "書類作成") },
  email: { section: "action", label: label("Email", "メール") },
  "google-search": { section: "action", label: label("Google Search", "Google検索") },
  "yahoo-search": { section: "action", label: label("Yahoo Search", "Yahoo!検索") },
  open: { section: "action", label: label("Open", "開く") },
  export: { section: "bulk", label: label("Export", "エクスポート") },
  import: { section: "bulk", label: label("Import %", "%のインポート") },
  "import-contract": { section: "bulk", label: label("Import %", "%のインポート") },
  update: { section: "bulk", label: label("Update %", "%の一括更新") },
  "bulk-email": { section: "bulk", label: label("Bulk email", "一括メール") },
  "bulk-delete": { section: "bulk", label: label("Bulk delete", "一括削除") },
  merge: { section: "bulk", label: label("Merge", "統合") },
} as const satisfies Record<string, { section: Section; label: Label }>;
export type Action = keyof typeof ACTIONS;
export const ACTION_KEYS = Object.keys(ACTIONS) as Action[];

/** The rows that an action takes besides its own. */
const ALSO_TAKES: Readonly<Record<string, readonly Action[]>> = {
  export: ["list"],
  "bulk-email": ["email"],
  "bulk-delete": ["delete"],
  merge: ["edit", "delete"],
};

const REPORT_ACTIONS: readonly Action[] = ["new", "list", "detail", "edit", "copy", "delete", "export"];
const MERGEABLE = ["client", "recruiter", "person"];

/** One row of the permission editor. */
export interface PermissionRow {
  key: string;
  menu: string;
  action: string;
  section: Section;
  label: Label;
}

export function fieldAction(field: string, use: "view" | "edit"): string {
  return `field.${field}.${use}`;
}

function hasAction(menu: Menu, action: Action): boolean {
  if (menu.kind === "app") return false;
  if (menu.kind === "link" || action === "open") return menu.kind === "link" && action === "open";
  if (menu.kind === "report") return REPORT_ACTIONS.includes(action);
  if (action === "import-contract") return menu.key === "client";
  return action !== "merge" || MERGEABLE.includes(menu.key);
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
      action,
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
  return [...inSection("action"), ...custom, ...inSection("bulk"), ...fields];
}

export function permissionRows(catalog: Catalog): PermissionRow[] {
  return catalog.menus.filter((menu) => !menu.retired).flatMap((menu) => rowsOf(menu, catalog));
}

/** Every permission that doing `action` through a menu takes. The narrowest of their scopes counts. */
export function permissionsFor(catalog: Catalog, menuKey: string, action: string): string[] {
  // An app's action stands alone, even where it shares a name with a built-in one that takes other rows too.
  if (findMenu(catalog, menuKey)?.kind === "app") return [`${menuKey}.${action}`];
  const actions = [action, ...(Object.hasOwn(ALSO_TAKES, action) ? (ALSO_TAKES[action] ?? []) : [])];
  return actions.flatMap((each) => ownRows(catalog, menuKey, each));
}

function ownRows(catalog: Catalog, menuKey: string, action: string): string[] {
  const menu = findMenu(catalog, menuKey);
  const isBuiltIn = Object.hasOwn(ACTIONS, action);
  if (menu?.kind === "preset") {
    const underlying = ownRows(catalog, menu.base, action);
    return isBuiltIn && hasAction(menu, action as Action) ? [`${menuKey}.${action}`, ...underlying] : underlying;
  }
  const isBorrowed = isBuiltIn && menu && hasAction(menu, action as Action);
  const parent = isBorrowed ? findRecordMenu(catalog, menuKey)?.sublistOf?.menu : undefined;
  if (parent === undefined) return [`${menuKey}.${action}`];
  return [action === "import" ? `${parent}.import-${menuKey}` : `${parent}.${action}`];
}

/** A permission as people read it, such as "Client › Delete". */
export function permissionLabel(catalog: Catalog, key: string): Label {
  if (Object.hasOwn(ADMIN_PERMISSIONS, key)) return ADMIN_PERMISSIONS[key as AdminPermission];
  const menu = catalog.menus.find((each) => key.startsWith(`${each.key}.`));
  const row = menu && rowsOf(menu, catalog).find((each) => each.key === key);
  if (!menu || !row) return label(key, key);
  return label(`${menu.label.en} › ${row.label.en}`, `${menu.label.ja} › ${row.label.ja}`);
}
