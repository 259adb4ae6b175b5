import { sql } from "kysely";
import type { Field } from "../../../../model/catalog.ts";
import { FIELD_TYPES } from "../../../../model/field-types/index.ts";
import type { Context } from "../../../core/context.ts";
import { entryPrefix, lexeme } from "../index-entries.ts";
import { allOf, anyOf, type Condition, inReach, isWithin, type Reach } from "../reach.ts";
import { findRights, type Rights } from "../rights.ts";
import { readQuery, type Tokens } from "../tokens.ts";

/** From a Process through its Resume to the Person. */
const DEEPEST = 2;

function tsquery(fields: Field[], tokens: Tokens): string {
  const inField = (field: Field): string =>
    tokens.map(({ text, prefix }) => lexeme(field, text) + (prefix ? ":*" : "")).join(" & ");
  return fields.map((field) => `(${inField(field)})`).join(" | ");
}

/** Fields that may be seen on the same records are searched together. */
function byReach(rights: Rights, fields: Field[]): { reach: Reach; fields: Field[] }[] {
  const groups: { reach: Reach; fields: Field[] }[] = [];
  for (const field of fields) {
    const reach = rights.viewable(field);
    const group = groups.find((each) => isWithin(each.reach, reach) && isWithin(reach, each.reach));
    if (group) group.fields.push(field);
    else if (reach !== false) groups.push({ reach, fields: [field] });
  }
  return groups;
}

/** A record is found by its own fields and by the names of its parents, as far as the actor sees them. */
function hasKeyword(context: Context, rights: Rights, tokens: Tokens, depth: number): Condition {
  const alias = depth === 0 ? "r" : `parent${depth}`;
  const { titleFields } = rights.menu;
  const names = (field: Field): boolean => titleFields.includes(field.key) || field.key === "kana";
  const searched = rights.fields.filter((field) => FIELD_TYPES[field.type].keywords && (depth === 0 || names(field)));
  const own = byReach(rights, searched).map(({ reach, fields }) =>
    allOf([inReach(reach, alias), sql`${sql.ref(`${alias}.keywords`)} @@ ${tsquery(fields, tokens)}::tsquery`]),
  );

  const parents = rights.fields.flatMap((field) => {
    const follows = depth < DEEPEST && field.type === "link" && (names(field) || (field.required && field.list));
    const parent = follows && field.target ? findRights(context, field.target) : undefined;
    if (!parent || parent.seen === false) return [];
    const inner = `parent${depth + 1}`;
    const entries = sql`
      select ${entryPrefix(field)} || ${sql.ref(`${inner}.id`)} from guarded.records ${sql.id(inner)}
      where ${sql.ref(`${inner}.deleted_at`)} is null and ${hasKeyword(context, parent, tokens, depth + 1)}`;
    return [allOf([inReach(rights.viewable(field), alias), sql`${sql.ref(`${alias}.links`)} && array(${entries})`])];
  });
  return anyOf([...own, ...parents]);
}

export function keywordCondition(context: Context, rights: Rights, query: string): Condition {
  const readings = readQuery(query);
  if (readings.length === 0) return sql.lit(true);
  return anyOf(readings.map((keywords) => allOf(keywords.map((tokens) => hasKeyword(context, rights, tokens, 0)))));
}
