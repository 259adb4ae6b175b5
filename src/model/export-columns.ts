import { activeFields, type RecordMenu } from "./catalog.ts";
import { fold } from "./folding.ts";
import { type Label, type Language, label } from "./language.ts";
import { SYSTEM_FIELDS } from "./system-fields.ts";

/** Stands for a value that is hidden on its row, and for the title of a restricted link. Update leaves such a cell alone. */
export const RESTRICTED_CELL: Label = label("(Restricted)", "（閲覧不可）");

/** Between the choices of a multiple choice. */
export const CHOICE_SEPARATOR = "; ";

export interface ExportColumn {
  header: string;
  /** A field, a system field or `id`. */
  key: string;
  /** A link has two columns: its target's title, and this one with the target's id. */
  isLinkId?: boolean;
}

/** A name as a reader of files compares it: without case, width, spaces or punctuation. */
export function bareName(name: string): string {
  return fold(name).replace(/[^\p{L}\p{N}]/gu, "");
}

/** Every column that an export of the menu can have, in order. Headers that would be alike get their key in brackets. */
export function exportColumns(menu: RecordMenu, language: Language): ExportColumn[] {
  const columns: ExportColumn[] = [
    { header: "ID", key: "id" },
    ...activeFields(menu).flatMap(({ key, label, type }) => {
      const named = { header: label[language], key };
      return type === "link" ? [named, { header: `${named.header} ID`, key, isLinkId: true }] : [named];
    }),
    ...Object.entries(SYSTEM_FIELDS).map(([key, { label }]) => ({ header: label[language], key })),
  ];
  const names = columns.map(({ header }) => bareName(header));
  return columns.map((column, index) => {
    const name = names[index] ?? "";
    const isShared = names.indexOf(name) !== names.lastIndexOf(name);
    return isShared ? { ...column, header: `${column.header} [${column.key}]` } : column;
  });
}
