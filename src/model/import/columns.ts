import { activeFields, type RecordMenu } from "../catalog.ts";
import { fold } from "../folding.ts";
import { type Label, type Language, label } from "../language.ts";
import { SYSTEM_FIELDS } from "../system-fields.ts";

/** What an export writes for a link to a record in the bin. */
export const DELETED = label("Deleted", "削除済み");

/** What an export writes for a link to a hidden record. */
export const RESTRICTED = label("Restricted", "閲覧不可");

/** An import takes none of these for a record's name. */
export const LINK_PLACEHOLDERS: readonly string[] = [RESTRICTED, DELETED].flatMap(({ en, ja }) => [en, ja]);

/** Something that a column of a file can hold. */
export interface NamedColumn {
  key: string;
  label: Label;
}

/** Normalises a header or an option's name for comparison, ignoring case, width, spaces and punctuation. */
export function normaliseName(text: string): string {
  return fold(text).replace(/[^\p{L}\p{N}]/gu, "") || text.trim();
}

/** The columns that a file of a menu's records can have. */
export function columnsOf(menu: RecordMenu): NamedColumn[] {
  const system = Object.entries(SYSTEM_FIELDS).map(([key, field]) => ({ key, label: field.label }));
  return [{ key: "id", label: label("ID", "ID") }, ...activeFields(menu), ...system];
}

/** The normalised headers that mean this column: its key, and its label in each language. */
export function namesOf(column: NamedColumn): string[] {
  return [column.key, ...Object.values(column.label)].map(normaliseName);
}

/**
 * The header to export a column under, so that an import recognises it: its label, followed by `[key]` if the label
 * alone is ambiguous.
 */
export function columnHeader(menu: RecordMenu, key: string, language: Language): string {
  const columns = columnsOf(menu);
  const text = columns.find((column) => column.key === key)?.label[language] ?? key;
  const isShared = columns.some((other) => other.key !== key && namesOf(other).includes(normaliseName(text)));
  return isShared || /\[.*\]$/.test(text) ? `${text} [${key}]` : text;
}
