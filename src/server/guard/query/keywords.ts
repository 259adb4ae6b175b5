import { sql } from "kysely";
import type { Field } from "../../../model/catalog.ts";
import { FIELD_TYPES } from "../../../model/field-types/index.ts";
import type { Context } from "../../core/context.ts";
import type { Plan } from "../../lib/paging/page.ts";
import { tsquery } from "../../lib/text/index-entries.ts";
import { readQuery, type Tokens } from "../../lib/text/tokens.ts";
import { allOf, anyOf, type Condition, inReach, isUnscoped, isWithin, type Reach, unindexed } from "../reach.ts";
import { findRights, type Rights } from "../rights.ts";
import { inMenu, storedValue } from "./columns.ts";

/** From a Process through its Resume to the Person. */
const MAX_DEPTH = 2;

/**
 * A keyword's entries already belong to one menu. PostgreSQL cannot know that, and would read the menu's
 * whole index as well. Together with a narrower scope, the menu does help.
 */
export function besideKeywords(menu: Condition, reach: Reach): Condition {
  return isUnscoped(reach) ? unindexed(menu) : menu;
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

interface Question {
  context: Context;
  plan?: Plan;
  tokens: Tokens;
}

/** A record is found by its own fields and by the names of its parents, as far as the actor sees them. */
function hasKeyword(question: Question, rights: Rights, depth: number): Condition {
  const { context, plan, tokens } = question;
  const alias = depth === 0 ? "r" : `parent${depth}`;
  const { titleFields } = rights.menu;
  const names = (field: Field): boolean => titleFields.includes(field.key) || field.key === "kana";
  // A search already keeps to Search/List. Saying so again would make PostgreSQL check each hit twice.
  const where = (reach: Reach, test: Condition): Condition =>
    depth === 0 && plan !== "check" && isWithin(rights.reach("list"), reach)
      ? test
      : allOf([inReach(reach, alias), test]);

  const searched = rights.fields.filter((field) => FIELD_TYPES[field.type].keywords && (depth === 0 || names(field)));
  const inAny = (fields: Field[]): Condition =>
    sql`${sql.ref(`${alias}.keywords`)} @@ ${tsquery(fields, tokens)}::tsquery`;
  const groups = byReach(rights, searched);
  const exact = groups.map(({ reach, fields }) => where(reach, inAny(fields)));
  // Alternatives would keep several keywords from meeting inside the index, so it is asked for all the fields at once.
  const own =
    groups.length > 1 ? [allOf([inAny(groups.flatMap(({ fields }) => fields)), unindexed(anyOf(exact))])] : exact;

  const parents = rights.fields.flatMap((field) => {
    const follows = depth < MAX_DEPTH && field.type === "link" && (names(field) || (field.required && field.list));
    const parent = follows && field.target ? findRights(context, field.target) : undefined;
    if (!parent || parent.seen === false) return [];
    const innerAlias = `parent${depth + 1}`;
    const inner = sql.id(innerAlias);
    const link = storedValue(rights.menu.key, field, alias);
    const matches = sql`from guarded.records ${inner}
      where ${besideKeywords(inMenu(parent.menu.key, innerAlias), parent.seen)} and ${hasKeyword(question, parent, depth + 1)}`;
    const test: Condition =
      plan === "check"
        ? sql`exists (select ${matches} and ${inner}.id = ${link}::uuid offset 0)`
        : sql`(${inMenu(rights.menu.key, alias)} and (${link} collate "C") = any(array(select ${inner}.id::text ${matches})))`;
    return [where(rights.viewable(field), test)];
  });
  return anyOf([...own, ...parents]);
}

export function keywordCondition(context: Context, rights: Rights, query: string, plan?: Plan): Condition {
  const readings = readQuery(query, context.workspace.company.phoneRegion);
  if (readings.length === 0) return sql.lit(true);
  const found = anyOf(
    readings.map((keywords) => allOf(keywords.map((tokens) => hasKeyword({ context, plan, tokens }, rights, 0)))),
  );
  return plan === "check" ? unindexed(found) : found;
}
