import { type RawBuilder, sql } from "kysely";
import {
  type Catalog,
  type Field,
  type FieldTypeName,
  findField,
  isSideLink,
  type Option,
  optionsOf,
  type RecordMenu,
} from "../../../model/catalog.ts";
import { FIELD_TYPES } from "../../../model/field-types/index.ts";
import { fieldAction } from "../../../model/permissions.ts";
import { isSystemField, SYSTEM_FIELDS, type SystemField } from "../../../model/system-fields.ts";
import type { Context } from "../../core/context.ts";
import { badField } from "../../core/problem.ts";
import { requireAction } from "../../core/requirements.ts";
import { linkEntry } from "../../lib/text/index-entries.ts";
import { keyOf, type TextForms, textForms } from "../../lib/text/sort-keys.ts";
import { type Condition, inReach, type Reach } from "../reach.ts";
import { type Rights, unconcealed } from "../rights.ts";

/** A field or a system field, as a query uses it. */
export interface Column {
  key: string;
  type: FieldTypeName;
  /** Absent for a system field. */
  field?: Field;
  options: readonly Option[];
  /** Its value on the record `r`. */
  value: RawBuilder<unknown>;
  /** The type of `value` in SQL. */
  sqlType: "text" | "numeric" | "uuid" | "timestamptz";
  /** For a text field. */
  text?: TextForms;
  /** A query that uses the column must keep to these records, or its result would give the value away. */
  reach: Reach;
}

const SYSTEM_SQL_TYPES: Record<SystemField, Column["sqlType"]> = {
  phase: "text",
  owner: "uuid",
  department: "uuid",
  createdAt: "timestamptz",
  updatedAt: "timestamptz",
};

/** Keys are written as literals, because only then can an index on the same expression be used. */
export function storedValue(menu: string, field: Field, alias = "r"): RawBuilder<unknown> {
  const text = sql`(${sql.ref(`${alias}.data`)} ->> ${sql.lit(field.key)})`;
  if (FIELD_TYPES[field.type].order !== "numeric") return text;
  // Another menu may keep text under the same key, and PostgreSQL may cast before it filters.
  return sql`(case when ${sql.ref(`${alias}.menu`)} = ${sql.lit(menu)} then ${text}::numeric end)`;
}

/** A menu's records outside the bin, written as its partial indexes are. */
export function inMenu(menu: string, alias = "r"): RawBuilder<boolean> {
  return sql`(${sql.ref(`${alias}.menu`)} = ${sql.lit(menu)} and ${sql.ref(`${alias}.deleted_at`)} is null)`;
}

/** A field as a column of the record called `alias`, before anyone's rights are counted. */
function fieldColumn(catalog: Catalog, menu: string, field: Field, alias = "r"): Omit<Column, "reach"> {
  return {
    key: field.key,
    type: field.type,
    field,
    options: optionsOf(catalog, field),
    value: storedValue(menu, field, alias),
    text: FIELD_TYPES[field.type].order === "text" ? textForms(field, alias) : undefined,
    sqlType: FIELD_TYPES[field.type].order === "numeric" ? "numeric" : "text",
  };
}

/** Refuses a key that is unknown, or a protected field that the actor may view nowhere. */
export function columnOf(context: Context, rights: Rights, key: string): Column {
  if (isSystemField(key)) {
    const { type } = SYSTEM_FIELDS[key];
    const options = key === "phase" ? rights.menu.phases : [];
    return { key, type, options, value: sql.ref(`r.${key}`), sqlType: SYSTEM_SQL_TYPES[key], reach: true };
  }
  const field = findField(rights.menu, key);
  if (!field) throw badField(key, "unknown-field");
  if (field.protected) requireAction(context, rights.key, fieldAction(key, "view"));
  const column = { ...fieldColumn(context.workspace.catalog, rights.menu.key, field), reach: rights.viewable(field) };
  const exists = isSideLink(rights.menu.key, field) ? unconcealed(context) : true;
  if (exists === true) return column;
  // A link to a record that is concealed from the actor reads as empty.
  const isConcealed = sql`(select not ${inReach(exists, "t")} from guarded.records t where t.id = ${column.value}::uuid)`;
  return { ...column, value: sql`(case when ${isConcealed} then null else ${column.value} end)` };
}

/** True of a record `r` whose link points at one of these. A link's slot belongs to one menu, so none is named. */
export function linksToAny(link: Field, ids: string[]): Condition {
  return sql`r.links && ${ids.map((id) => linkEntry(link, id))}::text[]`;
}

/** The field that holds the reading of a Japanese name, if this is such a name. */
export function readingOf(menu: RecordMenu, field: Field): Field | undefined {
  const reading = field.key === "name" ? findField(menu, "kana") : undefined;
  return reading?.type === "text" ? reading : undefined;
}

/** A field's sort key on the record called `alias`. A name with a reading sorts by that. */
export function fieldKey(
  catalog: Catalog,
  menu: RecordMenu,
  field: Field,
  alias: string,
  reading?: Field,
): RawBuilder<unknown> {
  const keys = [reading, field].flatMap((each) =>
    each ? keyOf(fieldColumn(catalog, menu.key, each, alias)).value : [],
  );
  return sql`${keys.length > 1 ? sql`coalesce` : sql``}(${sql.join(keys)})`;
}

/** The expressions that queries sort and filter a field by, as the definition of an index has to write them. */
export function indexedValues(catalog: Catalog, menu: RecordMenu, field: Field): RawBuilder<unknown>[] {
  const reading = readingOf(menu, field);
  return [undefined, ...(reading ? [reading] : [])].map((each) => fieldKey(catalog, menu, field, "records", each));
}
