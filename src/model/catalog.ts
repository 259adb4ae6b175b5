import type { Filter } from "./filters.ts";
import type { Label } from "./language.ts";

export const FIELD_TYPE_NAMES = [
  "text",
  "long-text",
  "number",
  "currency",
  "date",
  "date-time",
  "boolean",
  "choice",
  "multi-choice",
  "email",
  "phone",
  "url",
  "user",
  "link",
] as const;
export type FieldTypeName = (typeof FIELD_TYPE_NAMES)[number];

/** A choice or a phase. A retired one still shows on old records but cannot be chosen. */
export interface Option {
  key: string;
  label: Label;
  retired?: boolean;
}

export interface OptionList {
  key: string;
  label: Label;
  options: Option[];
}

export interface Field {
  key: string;
  label: Label;
  type: FieldTypeName;
  /** Unique across all menus and never reused: it marks this field's words in the search index. */
  slot: number;
  required?: boolean;
  /** A list field is visible with Search/List. Other fields require Detail. */
  list?: boolean;
  /** Has view and edit permissions of its own. */
  protected?: boolean;
  retired?: boolean;
  /** For choices: the key of the option list. */
  options?: string;
  /** For links: the menu linked to. Without it, any record. */
  target?: string;
  /** For links: it has been required. Making it optional must not bring records out from under a confidential one. */
  wasRequired?: boolean;
}

/** An action beyond the built-in ones. With `url`, it opens that address with its field tags filled in. */
export interface CustomAction {
  key: string;
  label: Label;
  url?: string;
  retired?: boolean;
}

interface MenuBase {
  key: string;
  label: Label;
  builtIn?: boolean;
  /** Left out of the navigation. Permissions alone decide access. */
  hidden?: boolean;
  /** Out of use and out of the policy. Its data and its boxes in groups are kept. */
  retired?: boolean;
}

export interface RecordMenu extends MenuBase {
  kind: "records";
  fields: Field[];
  /** The fields that name a record, in order. A link contributes the name of its target. */
  titleFields: string[];
  phases: Option[];
  actions?: CustomAction[];
  /** Fields whose values no two records may share all at once. */
  unique?: string[];
  /** A sublist takes its permissions, owner and department from the record that `field` links to. */
  sublistOf?: { menu: string; field: string };
}

/**
 * A fixed search over a record menu. An action through it requires the permission on both the preset and the base menu.
 */
export interface PresetMenu extends MenuBase {
  kind: "preset";
  base: string;
  q?: string;
  filters: Filter[];
}

export interface ReportMenu extends MenuBase {
  kind: "report";
}

export interface LinkMenu extends MenuBase {
  kind: "link";
  url: string;
}

/** Declared by an app, so that another tool is governed from the same screen. */
export interface AppMenu extends MenuBase {
  kind: "app";
  app: string;
  actions: CustomAction[];
}

export type Menu = RecordMenu | PresetMenu | ReportMenu | LinkMenu | AppMenu;

/** Every menu, in the order of the navigation, and the option lists that their fields share. */
export interface Catalog {
  menus: Menu[];
  optionLists: OptionList[];
}

export function findMenu(catalog: Catalog, key: string): Menu | undefined {
  return catalog.menus.find((menu) => menu.key === key && !menu.retired);
}

/** The menu that stores the records of `key`: itself, or the one under a preset search. */
export function findRecordMenu(catalog: Catalog, key: string): RecordMenu | undefined {
  const menu = findMenu(catalog, key);
  const stored = menu?.kind === "preset" ? findMenu(catalog, menu.base) : menu;
  return stored?.kind === "records" ? stored : undefined;
}

export function recordMenus(catalog: Catalog): RecordMenu[] {
  return catalog.menus.filter((menu): menu is RecordMenu => menu.kind === "records" && !menu.retired);
}

export function activeFields(menu: RecordMenu): Field[] {
  return menu.fields.filter((field) => !field.retired);
}

export function findField(menu: RecordMenu, key: string): Field | undefined {
  return menu.fields.find((field) => field.key === key && !field.retired);
}

export function optionsOf(catalog: Catalog, field: Pick<Field, "options">): Option[] {
  return catalog.optionLists.find((list) => list.key === field.options)?.options ?? [];
}

/** The link fields, on any menu, that can point at a record of `target`. */
export function linksTo(catalog: Catalog, target: string): { menu: RecordMenu; field: Field }[] {
  return recordMenus(catalog).flatMap((menu) =>
    activeFields(menu)
      .filter((field) => field.type === "link" && (field.target ?? target) === target)
      .map((field) => ({ menu, field })),
  );
}

const OPTIONAL_PARENT_LINKS = ["sales.process", "sales.contract", "activity.record"];

/** Whether a record hangs on the one that this field links to, and so is hidden with it when that is confidential. */
export function isParentLink(menu: string, { key, type, required, wasRequired }: Field): boolean {
  return type === "link" && Boolean(required || wasRequired || OPTIONAL_PARENT_LINKS.includes(`${menu}.${key}`));
}

/** Every such link, on retired menus and in retired fields too, since their records are kept. */
export function parentLinks({ menus }: Catalog): { menu: RecordMenu; field: Field }[] {
  return menus.flatMap((menu) =>
    menu.kind === "records"
      ? menu.fields.filter((field) => isParentLink(menu.key, field)).map((field) => ({ menu, field }))
      : [],
  );
}

/** A link to a record that this one does not hang on. */
export function isSideLink(menu: string, field: Field): boolean {
  return field.type === "link" && !isParentLink(menu, field);
}
