import { type Label, label } from "./language.ts";

// What each action requires. Requests, running tasks and every explanation of access read this table,
// through `requirementsOf` in permissions.ts, so that they cannot disagree.

export type Section = "action" | "bulk" | "sharing" | "fields";

export const SECTION_LABELS: Record<Section, Label> = {
  action: label("Action menu", "アクションメニュー"),
  bulk: label("Bulk action menu", "一括アクションメニュー"),
  sharing: label("Sharing", "共有"),
  fields: label("Fields", "項目"),
};

/** The actions that must reach a linked record as well, each on that record's own menu. */
export interface LinkedRule {
  /** For a record whose address is mailed. */
  recipient?: string;
  /** For a record of which any value goes into the result. */
  source?: string;
}

export interface ActionRule {
  /** The rows that must be allowed as well as the action's own. The narrowest of their scopes counts. */
  alsoRequires?: readonly string[];
  /** One of these must show the record that is acted on. Without it, the action works by id alone. */
  sight?: readonly ("list" | "detail")[];
  /** The action makes a record, and its scope limits the owner and department of that new one. */
  creates?: boolean;
  /** It is judged as if nothing were shared with the user, and so is whatever needs its row. */
  ignoresShares?: boolean;
  /** It is done under the rows of `alsoRequires` alone. */
  hasNoRow?: boolean;
  /** An action on one menu is no way round a Deny on another. */
  onLinked?: LinkedRule;
}

interface BuiltInAction extends ActionRule {
  section: Section;
  /** A `%` stands for the name of the menu or its sublist. */
  label: Label;
  /** The record menus that have the action, if not all do. */
  onlyOn?: readonly string[];
}

const VISIBLE = ["list", "detail"] as const;

/** In the order of the permission editor. */
const TABLE = {
  new: { section: "action", label: label("New", "新規"), creates: true },
  list: { section: "action", label: label("Search/List", "検索/一覧"), sight: ["list"] },
  detail: { section: "action", label: label("Detail", "詳細"), sight: ["detail"] },
  edit: { section: "action", label: label("Edit", "編集") },
  copy: { section: "action", label: label("Copy", "コピー"), sight: VISIBLE, creates: true, ignoresShares: true },
  delete: { section: "action", label: label("Delete", "削除"), ignoresShares: true },
  document: { section: "action", label: label("Document", "書類作成"), sight: VISIBLE },
  email: { section: "action", label: label("Email", "メール"), sight: VISIBLE, onLinked: { recipient: "email" } },
  "google-search": { section: "action", label: label("Google Search", "Google検索"), sight: VISIBLE },
  "yahoo-search": { section: "action", label: label("Yahoo Search", "Yahoo!検索"), sight: VISIBLE },
  open: { section: "action", label: label("Open", "開く"), onlyOn: [] },
  export: { section: "bulk", label: label("Export", "エクスポート"), alsoRequires: ["list"] },
  import: { section: "bulk", label: label("Import %", "%のインポート"), creates: true },
  "import-contract": { section: "bulk", label: label("Import %", "%のインポート"), creates: true, onlyOn: ["client"] },
  update: { section: "bulk", label: label("Update %", "%の一括更新") },
  "bulk-email": {
    section: "bulk",
    label: label("Bulk email", "一括メール"),
    alsoRequires: ["email", "list"],
    onLinked: { recipient: "bulk-email" },
  },
  "bulk-delete": { section: "bulk", label: label("Bulk delete", "一括削除"), alsoRequires: ["delete", "list"] },
  merge: {
    section: "bulk",
    label: label("Merge", "統合"),
    alsoRequires: ["edit", "delete"],
    sight: VISIBLE,
    onlyOn: ["client", "recruiter", "person"],
  },
  share: { section: "sharing", label: label("Share", "共有"), alsoRequires: ["detail"] },
  "see-confidential": { section: "sharing", label: label("See confidential", "機密レコードの閲覧") },
} as const satisfies Record<string, BuiltInAction>;

export type Action = keyof typeof TABLE;
export const ACTIONS: Readonly<Record<Action, BuiltInAction>> = TABLE;
export const ACTION_KEYS = Object.keys(TABLE) as Action[];

/** The actions of the Report menu. A report's definition, which a copy and a file are made from, takes Detail. */
export const REPORT_ACTIONS: Readonly<Partial<Record<Action, ActionRule>>> = {
  new: ACTIONS.new,
  list: ACTIONS.list,
  detail: ACTIONS.detail,
  edit: { sight: VISIBLE },
  copy: { sight: ["detail"], creates: true },
  delete: { sight: VISIBLE },
  export: { alsoRequires: ["list", "detail"] },
};

/** An action that the company has added to a record menu. It is filled in from the record. */
export const CUSTOM_ACTION: ActionRule = { sight: VISIBLE };

/**
 * What has no row of its own, and is done under the rows named here. No action's key has a slash, so these
 * cannot clash with one.
 */
export const OPERATIONS: Readonly<Record<string, ActionRule>> = {
  "edit/reassign": { alsoRequires: ["edit", "detail"], ignoresShares: true },
  "edit/attach": { alsoRequires: ["edit", "detail"] },
  "delete/bin": { alsoRequires: ["delete"], sight: VISIBLE },
  "update/search": { alsoRequires: ["update", "list"] },
  "bulk-email/download": {
    alsoRequires: ["bulk-email", "email", "list", "export"],
    onLinked: { recipient: "bulk-email", source: "export" },
  },
  "import/undo": { alsoRequires: ["import", "delete"] },
};

/**
 * A company may have had an action of its own called `share` before the built-in one came. It keeps that key and its
 * boxes, and on that menu the built-in row has this before its key. Such a name means the built-in action on any menu.
 */
export const BUILT_IN_PREFIX = "built-in.";
export const SHARE = `${BUILT_IN_PREFIX}share`;
export const SEE_CONFIDENTIAL = `${BUILT_IN_PREFIX}see-confidential`;
/** Among the actions that a record's view lists: making it confidential, or opening it again. */
export const MARK_CONFIDENTIAL = "share/confidential";

/** A share widens nothing outside the Action menu. */
export function ignoresShares(action: Action): boolean {
  return ACTIONS[action].ignoresShares ?? ACTIONS[action].section !== "action";
}

export function isBuiltInAction(action: string): action is Action {
  return Object.hasOwn(TABLE, action);
}

/** False for New, Import and Open, which have no stored record to be judged on. */
export function actsOnRecord(action: string): boolean {
  if (!isBuiltInAction(action)) return true;
  return action !== "open" && !(ACTIONS[action].creates && !ACTIONS[action].sight);
}
