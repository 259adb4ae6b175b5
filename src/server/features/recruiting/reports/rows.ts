import { departmentNames, userNames } from "../../../../model/directory-names.ts";
import { FIELD_TYPES } from "../../../../model/field-types/index.ts";
import { REPORT_WORDS, ROW } from "../../../../model/reports.ts";
import type { Context } from "../../../core/context.ts";
import { badField } from "../../../core/problem.ts";
import { nameRecords } from "../../../guard/index.ts";
import { type Grouper, isUnnamedLink } from "./grouping.ts";
import { periodNamer, periodsBetween } from "./periods.ts";
import type { Tally } from "./tally.ts";

const VALUE_PREFIX = "is:";
/** Beyond this, the empty periods would drown the others. */
const MAX_PERIODS_FILLED = 400;

export function rowKey({ column }: Grouper, key: string | null): string {
  if (key === null) return ROW.empty;
  return isUnnamedLink(column, key) ? key : VALUE_PREFIX + key;
}

/** What picks the records of a row out of the report's. */
export function pickRow(grouper: Grouper | undefined, row: string): ReturnType<Grouper["pick"]> {
  if (row === ROW.all) return { filters: [] };
  if (grouper && row === ROW.empty) return { filters: [{ field: grouper.column.key, op: "empty" }] };
  if (grouper && isUnnamedLink(grouper.column, row)) return grouper.pick(row);
  if (grouper && row.startsWith(VALUE_PREFIX)) return grouper.pick(row.slice(VALUE_PREFIX.length));
  throw badField("row", "invalid", { cause: "expected the key of one of the report's rows" });
}

/** Steps and periods run in order and without gaps, phases in their own order, and the rest largest first. */
export function arrange({ column, steps, period }: Grouper, groups: Tally[]): Tally[] {
  const byKey = new Map(groups.map((group) => [group.key, group]));
  const inOrder = (keys: string[]): Tally[] =>
    keys.map((key) => byKey.get(key) ?? { key, count: 0, sums: [], filled: [] });
  if (steps) return inOrder(steps);
  const isOther = ({ key }: Tally): boolean => key === null || isUnnamedLink(column, key);
  const others = groups.filter(isOther);
  let keys = groups.filter((group) => !isOther(group)).map(({ key }) => String(key));
  if (column.key === "phase") {
    const position = (key: string): number => column.options.findIndex((option) => option.key === key);
    keys.sort((a, b) => position(a) - position(b));
  }
  const [last, first] = [keys[0], keys.at(-1)];
  if (period && first && last) keys = periodsBetween(first, last, period, MAX_PERIODS_FILLED) ?? keys.reverse();
  return [...inOrder(keys), ...others];
}

/** Gives the function that names a group in the actor's language. */
export async function groupNamer(
  context: Context,
  { column, period }: Grouper,
  groups: Tally[],
): Promise<(key: string | null) => string> {
  const { workspace, actor } = context;
  const { language } = actor;
  const { type, options } = column;
  const names = await nameRecords(context, type === "link" ? groups.map(({ key }) => key ?? "") : []);
  const namePeriod = period && periodNamer(period, language);
  const { users, departments } = workspace;
  const directory =
    column.key === "department" ? departmentNames(departments) : type === "user" && userNames(users, departments);
  return (key) => {
    if (key === null) return REPORT_WORDS.empty[language];
    if (namePeriod) return namePeriod(key);
    if (directory) return directory.get(key) ?? "";
    if (isUnnamedLink(column, key)) return REPORT_WORDS[key][language];
    if (type === "link") {
      const name = names.get(key);
      return name?.title ?? REPORT_WORDS[name ? "untitled" : "restricted"][language];
    }
    return FIELD_TYPES[type].format(type === "boolean" ? key === "true" : key, {
      ...workspace.company,
      language,
      options,
    });
  };
}
