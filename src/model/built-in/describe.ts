import type { Field, FieldTypeName, RecordMenu } from "../catalog.ts";
import { label } from "../language.ts";

type FieldDescription = Omit<Field, "slot">;
/** A built-in menu as it is written down. `builtInCatalog` adds its kind and numbers its fields. */
export type MenuDescription = Omit<RecordMenu, "kind" | "fields"> & { fields: FieldDescription[] };

export const LISTED = { list: true } as const;
export const REQUIRED = { list: true, required: true } as const;

export function field(
  key: string,
  type: FieldTypeName,
  en: string,
  ja: string,
  more?: Partial<Field>,
): FieldDescription {
  return { key, type, label: label(en, ja), ...more };
}
