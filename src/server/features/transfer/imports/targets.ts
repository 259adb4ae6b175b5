import type { ImportMode } from "../../../../model/api/transfer/imports.ts";
import {
  type Field,
  type FieldTypeName,
  findField,
  findMenu,
  findRecordMenu,
  type Option,
  optionsOf,
} from "../../../../model/catalog.ts";
import { columnsOf, type NamedColumn, normaliseName } from "../../../../model/import/columns.ts";
import type { Context } from "../../../core/context.ts";
import { notFound } from "../../../core/problem.ts";
import { synonymsOf } from "./synonyms.ts";

/** A field that a file's column can be imported into. Its type decides how the cells are read. */
export interface Target extends NamedColumn {
  type: FieldTypeName | "department";
  options?: readonly Option[];
  required?: boolean;
  synonyms: string[];
  /** Absent for the id, phase, owner and department, which are not among a record's values. */
  field?: Field;
}

export function recordTargets({ workspace: { catalog } }: Context, menuKey: string, mode: ImportMode): Target[] {
  const menu = findRecordMenu(catalog, menuKey);
  if (!menu) throw notFound("menu");
  const system: Record<string, Pick<Target, "type" | "options"> | undefined> = {
    id: mode === "update" ? { type: "text" } : undefined,
    phase: { type: "choice", options: menu.phases },
    owner: { type: "user" },
    department: { type: "department" },
  };
  return columnsOf(menu).flatMap(({ key, label }): Target[] => {
    const synonyms = synonymsOf(menu.key, key);
    const field = findField(menu, key);
    if (!field) return system[key] ? [{ key, label, synonyms, ...system[key] }] : [];
    if (field.type === "link") {
      const names = [label, findMenu(catalog, field.target ?? "")?.label ?? label].flatMap(Object.values);
      synonyms.push(...["id", "name", "名", ""].flatMap((ending) => names.map((name) => normaliseName(name + ending))));
    }
    const required = mode === "import" && field.required;
    return [{ key, label, synonyms, field, type: field.type, required, options: optionsOf(catalog, field) }];
  });
}
