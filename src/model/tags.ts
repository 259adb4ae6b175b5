import { activeFields, type Catalog, type Field, findField, findRecordMenu, type RecordMenu } from "./catalog.ts";
import { type Label, label } from "./language.ts";
import { isSystemField, SYSTEM_FIELDS, type SystemField } from "./system-fields.ts";

/**
 * Tags that do not read from the record. If a field has the same name, the general tag wins and the field is written
 * `this.NAME`.
 */
const GENERAL_TAGS = {
  today: label("Today", "今日の日付"),
  "user.name": label("My name", "自分の氏名"),
  "user.email": label("My email address", "自分のメールアドレス"),
  "user.department": label("My department", "自分の部署"),
  "company.name": label("Our name", "自社名"),
  "company.address": label("Our address", "自社の住所"),
  "company.logo": label("Our logo", "自社のロゴ"),
} satisfies Record<string, Label>;
export type GeneralTag = keyof typeof GENERAL_TAGS;

const MAX_LINKS = 5;
const ID_LABEL = label("ID", "ID");
const TITLE_LABEL = label("Record title", "レコード名");
const TAG = /\{\{([^{}]*)\}\}/;
const TAG_IN_ANY_WIDTH = /[{｛]{2}[^{}｛｝]*[}｝]{2}/g;
const PERCENTAGE = /^(.+?)\s*\|\s*(\d{1,3}(?:\.\d{1,3})?)%$/;

export interface RecordTag {
  /** The link fields to follow from the record, in order. */
  links: Field[];
  /** What is read from the record at the end of them. */
  read: Field | SystemField | "id" | "title";
  /** For an amount: the share of it to write, as `{{amount|10%}}` does for a tax. */
  percent?: string;
}

/** A tag only ever names something to read, so a template can run no code. */
export type Tag = GeneralTag | RecordTag;

/** Rewrites each tag that was typed in full-width characters, as ｛｛name｝｝ is, in ASCII. The length stays the same. */
export function plainTags(text: string): string {
  return text.replace(TAG_IN_ANY_WIDTH, (tag) =>
    tag.replace(/[％－．０-９Ａ-Ｚ＿ａ-｝]/g, (wide) => wide.normalize("NFKC")),
  );
}

/** Splits text so that plain text is at the even indexes and tag names are at the odd ones. */
export function splitAtTags(text: string): string[] {
  return plainTags(text)
    .split(TAG)
    .map((part, index) => (index % 2 === 1 ? part.trim() : part));
}

export function tagNames(text: string): string[] {
  return splitAtTags(text).filter((_, index) => index % 2 === 1);
}

export function replaceTags(text: string, textOf: (name: string) => string): string {
  return splitAtTags(text)
    .map((part, index) => (index % 2 === 1 ? textOf(part) : part))
    .join("");
}

export function writeTag(name: string): string {
  return `{{${name}}}`;
}

function isGeneral(name: string): name is GeneralTag {
  return Object.hasOwn(GENERAL_TAGS, name);
}

function targetOf(catalog: Catalog, field: Field): RecordMenu | undefined {
  return field.type === "link" && field.target ? findRecordMenu(catalog, field.target) : undefined;
}

function follow(catalog: Catalog, menu: RecordMenu | undefined, steps: string[]): RecordTag | undefined {
  const [step, ...rest] = steps;
  if (step === undefined) return { links: [], read: "title" };
  const field = menu && findField(menu, step);
  if (rest.length === 0) {
    const read = field ?? (step === "id" || isSystemField(step) ? step : undefined);
    return read && { links: [], read };
  }
  const beyond = field?.type === "link" ? follow(catalog, targetOf(catalog, field), rest) : undefined;
  return field && beyond && { ...beyond, links: [field, ...beyond.links] };
}

/** What the name inside a tag stands for on a menu, if anything. */
export function findTag(catalog: Catalog, menuKey: string, name: string): Tag | undefined {
  if (isGeneral(name)) return name;
  const [, path = name, percent] = (name.length <= 300 && PERCENTAGE.exec(name)) || [];
  const steps = path.split(".");
  if (steps[0] === "this") steps.shift();
  const tag = steps.length <= MAX_LINKS + 1 ? follow(catalog, findRecordMenu(catalog, menuKey), steps) : undefined;
  if (!tag || percent === undefined) return tag;
  return typeof tag.read === "object" && tag.read.type === "currency" ? { ...tag, percent } : undefined;
}

/** Whether a tag gives the title of a record, which may be made of several fields and records. */
export function readsTitle(tag: Tag | undefined): boolean {
  return typeof tag === "object" && (typeof tag.read === "object" ? tag.read.type === "link" : tag.read === "title");
}

function readLabel(read: RecordTag["read"]): Label {
  if (typeof read === "object") return read.label;
  if (isSystemField(read)) return SYSTEM_FIELDS[read].label;
  return read === "id" ? ID_LABEL : TITLE_LABEL;
}

function joinLabels(labels: Label[]): Label {
  return label(labels.map(({ en }) => en).join(" › "), labels.map(({ ja }) => ja).join(" › "));
}

/** A tag as people read it, such as "Client › Name". */
export function tagLabel(tag: Tag): Label {
  return typeof tag === "string"
    ? GENERAL_TAGS[tag]
    : joinLabels([...tag.links.map((link) => link.label), readLabel(tag.read)]);
}

export interface TagGroup {
  label: Label;
  tags: { name: string; label: Label }[];
}

function groupOf(menu: RecordMenu, links: Field[]): TagGroup {
  const reads = [...activeFields(menu), ...(Object.keys(SYSTEM_FIELDS) as SystemField[]), "id" as const];
  const tags = reads.map((read) => {
    const name = [...links, read].map((step) => (typeof step === "object" ? step.key : step)).join(".");
    return { name: isGeneral(name) ? `this.${name}` : name, label: readLabel(read) };
  });
  return links.length > 0
    ? { label: joinLabels(links.map((link) => link.label)), tags }
    : { label: menu.label, tags: [{ name: "this", label: TITLE_LABEL }, ...tags] };
}

/**
 * The tags that the tag picker lists: the menu's own, those of directly linked menus, and those of further menus by the
 * shortest chain of links.
 */
export function offeredTags(catalog: Catalog, menuKey: string): TagGroup[] {
  const start = findRecordMenu(catalog, menuKey);
  const reached: { menu: RecordMenu; links: Field[] }[] = start ? [{ menu: start, links: [] }] : [];
  for (const { menu, links } of reached) {
    for (const field of links.length < MAX_LINKS ? activeFields(menu) : []) {
      const target = targetOf(catalog, field);
      const isWanted = links.length === 0 || !reached.some((each) => each.menu === target);
      if (target && isWanted) reached.push({ menu: target, links: [...links, field] });
    }
  }
  const general = Object.entries(GENERAL_TAGS).map(([name, text]) => ({ name, label: text }));
  return [
    ...reached.map(({ menu, links }) => groupOf(menu, links)),
    { label: label("General", "共通"), tags: general },
  ];
}
