import { type RawBuilder, sql } from "kysely";
import { FIELD_TYPES, operatorsOf, parseValue, type Value } from "../../../model/field-types/index.ts";
import { type Filter, ME } from "../../../model/filters.ts";
import { fold } from "../../../model/folding.ts";
import { isUuid } from "../../../model/ids.ts";
import { addDays, instantOf, isCalendarDate } from "../../../model/time.ts";
import type { Context } from "../../core/context.ts";
import { badField } from "../../core/problem.ts";
import type { Plan } from "../../lib/paging/page.ts";
import { clipKey, KEY_CHARACTERS, keyOf, lowerAscii, sortKeyOf, type TextForms } from "../../lib/text/sort-keys.ts";
import { allOf, type Condition, inReach, isWithin, type Reach } from "../reach.ts";
import type { Rights } from "../rights.ts";
import { type Column, columnOf, linksToAny } from "./columns.ts";

/** A filter's value in the form that the column stores. */
function operand({ actor, workspace }: Context, column: Column, { op }: Filter, given: unknown): Value {
  let input = given;
  if (column.type === "user" && given === ME) input = actor.id;
  if (column.key === "department") {
    // One that has been deleted finds nothing, so that a saved filter on it keeps working.
    if (!isUuid(given)) throw badField(column.key, "unknown-department");
    return String(given);
  }
  // A bare date stands for that whole day by the company's clock.
  if (column.type === "date-time" && typeof given === "string" && isCalendarDate(given) && given < "9999") {
    const start = instantOf(op === "at-most" ? addDays(given, 1) : given, workspace.company.timeZone).getTime();
    input = new Date(op === "at-most" ? start - 1 : start).toISOString();
  }
  // Part of an address or a number is plain text, and one of many choices is a single choice.
  let { type } = column;
  if (FIELD_TYPES[type].order === "text" && (op === "contains" || type !== "url")) type = "text";
  if (type === "multi-choice") type = "choice";
  const parsed = parseValue(type, input, column.options);
  if ("fault" in parsed) throw badField(column.key, parsed.fault, parsed.params);
  if (parsed.value === null) throw badField(column.key, "required");
  return parsed.value;
}

function withThoseBelow({ workspace }: Context, departments: Value[]): Value[] {
  const found = new Set(departments);
  for (const above of found) {
    for (const { id, parent } of workspace.departments.values()) if (parent === above) found.add(id);
  }
  return [...found];
}

function typed(column: Column, value: Value): RawBuilder<unknown> {
  return sql`${String(value)}::${sql.raw(column.sqlType)}`;
}

function isAnyOf(column: Column, values: Value[]): Condition {
  const { field, type, value } = column;
  const texts = values.map(String);
  if (field && type === "link") return allOf([linksToAny(field, texts), sql`${value} is not null`]);
  if (type === "multi-choice") return sql`(r.data -> ${sql.lit(column.key)}) ?| ${texts}::text[]`;
  if (column.text) return isAnyText(column.text, texts);
  // Compared by its key, a field is found through its index.
  const form = (given: RawBuilder<unknown>): RawBuilder<unknown> => (field ? keyOf(column, given).value : given);
  return sql`${form(value)} in (${sql.join(values.map((each) => form(typed(column, each))))})`;
}

/** A text is found through its key's index. A long one's key is only its beginning, so the whole is compared as well. */
function isAnyText({ sortKey, folded }: TextForms, texts: string[]): Condition {
  // The second of each pair is what a record has until it is folded.
  const keys = texts.flatMap((text) => [sortKeyOf(text), clipKey(lowerAscii(text))]);
  const sameKey: Condition = sql`${sortKey} in (${sql.join([...new Set(keys)])})`;
  if (keys.every((key) => key.length < KEY_CHARACTERS)) return sameKey;
  return allOf([sameKey, sql`${folded} = any(${texts.flatMap((text) => [fold(text), lowerAscii(text)])}::text[])`]);
}

function contains({ value, text }: Column, part: string): Condition {
  const roughly = (given: unknown): RawBuilder<unknown> => sql`lower(normalize(${given}::text, nfkc) collate "C")`;
  const unfolded = sql<boolean>`strpos(${roughly(value)}, ${roughly(part)}) > 0`;
  return text
    ? sql`(case when ${text.isStale} then ${unfolded} else strpos(${text.folded}, ${fold(part)}) > 0 end)`
    : unfolded;
}

function test(context: Context, column: Column, filter: Filter, plan?: Plan): Condition {
  const { op, value: given } = filter;
  const { value } = column;
  const indexed = column.field ? keyOf(column).value : value;
  if (op === "empty" || op === "not-empty") return sql`${indexed} is ${sql.raw(op === "empty" ? "null" : "not null")}`;
  if (op === "is" || op === "is-not" || op === "within" || op === "not-within") {
    const values = [given].flat().map((each) => operand(context, column, filter, each));
    if (values.length === 0) throw badField(column.key, "required");
    const isAny = isAnyOf(column, op === "is" || op === "is-not" ? values : withThoseBelow(context, values));
    return op === "is" || op === "within" ? isAny : sql`(${isAny}) is not true`;
  }
  if (op === "contains") return contains(column, String(operand(context, column, filter, given)));
  const bound = typed(column, operand(context, column, filter, given));
  if (plan !== "collect") return sql`${indexed} ${sql.raw(op === "at-least" ? ">=" : "<=")} ${bound}`;
  // PostgreSQL takes a range with one end for a third of all rows, and then passes the field's index over.
  const [least, most] = (column.sqlType === "text" ? ["0", "A"] : ["-infinity", "infinity"]).map((end) =>
    typed(column, end),
  );
  return op === "at-least"
    ? sql`${indexed} between ${bound} and ${most}`
    : sql`${indexed} between ${least} and ${bound}`;
}

/** `known` is a reach that the rest of the query already keeps to, and that need not be tested twice. */
export function filterCondition(
  context: Context,
  rights: Rights,
  filter: Filter,
  plan?: Plan,
  known: Reach = true,
): Condition {
  const column = columnOf(context, rights, filter.field);
  if (!operatorsOf(column).includes(filter.op)) throw badField(filter.field, "bad-operator", { op: filter.op });
  const condition = test(context, column, filter, plan);
  return isWithin(known, column.reach) ? condition : allOf([inReach(column.reach), condition]);
}
