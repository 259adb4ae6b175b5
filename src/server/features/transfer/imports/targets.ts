import type { ImportMode } from "../../../../model/api/transfer/imports.ts";
import {
  type Field,
  type FieldTypeName,
  findField,
  findMenu,
  findRecordMenu,
  type Option,
  optionsOf,
  type RecordMenu,
} from "../../../../model/catalog.ts";
import { columnsOf, type NamedColumn, namesOf, normaliseName } from "../../../../model/import/columns.ts";
import { label } from "../../../../model/language.ts";
import type { Context } from "../../../core/context.ts";
import { notFound } from "../../../core/problem.ts";
import { type LinkKey, linkKeys } from "./link-keys.ts";
import { synonymsOf } from "./synonyms.ts";

/** A field that a file's column can be imported into. Its type decides how the cells are read. */
export interface Target extends NamedColumn {
  type: FieldTypeName | "department";
  options?: readonly Option[];
  required?: boolean;
  synonyms: string[];
  /** Absent for the id, phase, owner and department, which are not among a record's values. */
  field?: Field;
  /** For a column that is not stored, but says which record this link means. */
  keyOf?: LinkKey;
  /** Further names for its options, by key. */
  aliases?: Record<string, string[]>;
}

/** One target for each field that can say which record a link means, such as "Person › Email". */
function keyTargets(context: Context, menu: RecordMenu, { field: link, synonyms }: Target, mode: ImportMode): Target[] {
  if (link?.type !== "link" || !link.target) return [];
  // A sheet of candidates has one column called Email, and in Resume that is the Person's.
  const isSubject = mode === "import" && menu.titleFields[0] === link.key && link.target !== "client";
  return linkKeys(context, link.target).map(({ field, via }): Target => {
    const ownNames = field.type === "email" ? [...namesOf(field), ...synonymsOf(menu.key, field.key)] : [];
    const linkNames = [...namesOf(link), ...synonyms].flatMap((name) => ownNames.map((own) => name + own));
    return {
      key: `${link.key}.${field.key}`,
      label: label(`${link.label.en} › ${field.label.en}`, `${link.label.ja} › ${field.label.ja}`),
      type: field.type,
      synonyms: [...linkNames, ...(isSubject ? ownNames : [])],
      keyOf: { link, field, via },
    };
  });
}

export function recordTargets(context: Context, menuKey: string, mode: ImportMode): Target[] {
  const { catalog } = context.workspace;
  const menu = findRecordMenu(catalog, menuKey);
  if (!menu) throw notFound("menu");
  const system: Record<string, Pick<Target, "type" | "options"> | undefined> = {
    id: mode === "update" ? { type: "text" } : undefined,
    phase: { type: "choice", options: menu.phases },
    owner: { type: "user" },
    department: { type: "department" },
    createdAt: mode === "import" && context.actor.type === "admin" ? { type: "date-time" } : undefined,
  };
  const own = columnsOf(menu).flatMap(({ key, label }): Target[] => {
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
  return [...own, ...own.flatMap((target) => keyTargets(context, menu, target, mode))];
}
