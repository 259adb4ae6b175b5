import { type RawBuilder, sql } from "kysely";
import type { Grouping } from "../../../../model/api/recruiting/reports.ts";
import { recordMenus } from "../../../../model/catalog.ts";
import { FIELD_TYPES } from "../../../../model/field-types/index.ts";
import type { Filter } from "../../../../model/filters.ts";
import { canGroupBy, type Period } from "../../../../model/reports.ts";
import { fullZoneName, isCalendarDate } from "../../../../model/time.ts";
import type { Context } from "../../../core/context.ts";
import { badField } from "../../../core/problem.ts";
import { requireAction } from "../../../core/requirements.ts";
import { type Column, columnOf } from "../../../guard/query/columns.ts";
import { allOf, anyOf, type Condition, inReach, type Reach } from "../../../guard/reach.ts";
import { type Rights, rightsOn } from "../../../guard/rights.ts";
import { lastDayOf } from "./periods.ts";

/** Stands for every link to a record that the actor cannot see. No id reads like this. */
export const HIDDEN_LINK = "restricted";

/**
 * Records are grouped twice. The pass over all of them uses `raw`, the cheapest thing to read; the few
 * parts `p` that it leaves are then joined and grouped by `key`, which is text.
 */
export interface Grouper {
  column: Column;
  reach: Reach;
  raw: RawBuilder<unknown>;
  join?: RawBuilder<unknown>;
  key: RawBuilder<unknown>;
  period?: Period;
  /** For a funnel: the phases that each have a row, even an empty one. */
  steps?: string[];
  /** The records of one row: by filters, which the indexes serve, and by a condition where filters fall short. */
  pick(key: string): { filters?: Filter[]; condition?: Condition };
}

function byValue(column: Column): Grouper {
  const { key: field, type, value, reach } = column;
  return {
    column,
    reach,
    raw: value,
    key: sql`p.raw::text`,
    pick: (key) => ({
      filters: [{ field, op: "is", value: type === "boolean" ? key === "true" : key }],
      // A filter ignores case, and a group does not.
      condition: FIELD_TYPES[type].order === "text" ? sql`${value} = ${key}` : undefined,
    }),
  };
}

function byEachChoice(column: Column): Grouper {
  return {
    ...byValue(column),
    join: sql`left join jsonb_array_elements_text(p.raw::jsonb) chosen on true`,
    key: sql`chosen.value`,
  };
}

/** Restricted links are one group. Kept apart, even unnamed, they would count the hidden records. */
function byLink(context: Context, column: Column): Grouper {
  const targets = recordMenus(context.workspace.catalog).filter(({ key }) => (column.field?.target ?? key) === key);
  const seen = anyOf(
    targets.map(({ key }) => allOf([sql`t.menu = ${sql.lit(key)}`, inReach(rightsOn(context, key).seen, "t")])),
  );
  const target = (id: RawBuilder<unknown>) => sql`t.id = ${id}::uuid and t.deleted_at is null and ${seen}`;
  const plain = byValue(column);
  const isHidden = sql<boolean>`${column.value} is not null
    and not exists (select from guarded.records t where ${target(column.value)})`;
  return {
    ...plain,
    join: sql`left join guarded.records t on ${target(sql`p.raw`)}`,
    key: sql`case when t.id is null and p.raw is not null then ${HIDDEN_LINK} else p.raw end`,
    pick: (key) => (key === HIDDEN_LINK ? { condition: isHidden } : plain.pick(key)),
  };
}

/** A time falls in a period by the company's clock. A calendar date is never shifted. */
function byPeriod({ workspace }: Context, column: Column, period: Period): Grouper {
  const { key: field, type, value, reach } = column;
  const timeZone = fullZoneName(workspace.company.timeZone);
  const raw = type === "date" ? value : sql`(${value}::timestamptz at time zone ${timeZone})::date`;
  return {
    column,
    reach,
    period,
    raw,
    key: sql`date_trunc(${period}, p.raw::timestamp)::date::text`,
    pick(key) {
      if (!isCalendarDate(key)) throw badField("row", "not-a-date");
      const from: Filter = { field, op: "at-least", value: key };
      // The year 9999 is how people write "no end".
      return { filters: key < "9999" ? [from, { field, op: "at-most", value: lastDayOf(key, period) }] : [from] };
    },
  };
}

/**
 * A record has reached a step if it has ever been in that phase or a later step, and all reach the first.
 * The phases after `last` are ways out. Past phases are history, which takes Detail.
 */
function byPhaseReached(context: Context, rights: Rights, column: Column, last: string): Grouper {
  const phases = column.options.map(({ key }) => key);
  if (column.key !== "phase") throw badField("group.reachedUpTo", "unknown-key");
  if (!phases.includes(last)) throw badField("group.reachedUpTo", "not-an-option", { options: phases.join(", ") });
  requireAction(context, rights.key, "detail");
  const path = phases.slice(0, phases.indexOf(last) + 1);
  const steps = path.filter((_, index) => !column.options[index]?.retired);
  const held = sql`(r.past_phases || r.phase)`;
  const hasReached = (record: RawBuilder<unknown>, step: RawBuilder<unknown>): Condition =>
    sql`(${step} = ${steps[0]} or ${record} && (${path}::text[])[array_position(${path}::text[], ${step}):])`;
  return {
    column,
    reach: rights.reach("detail"),
    steps,
    raw: held,
    join: sql`join unnest(${steps}::text[]) step on ${hasReached(sql`p.raw`, sql`step`)}`,
    key: sql`step`,
    pick: (key) => ({ condition: hasReached(held, sql`${key}::text`) }),
  };
}

export function grouperOf(context: Context, rights: Rights, { field, period, reachedUpTo }: Grouping): Grouper {
  const column = columnOf(context, rights, field);
  const isTime = column.type === "date" || column.type === "date-time";
  if (!canGroupBy(column.type)) throw badField("group.field", "invalid", { cause: "long text cannot be grouped" });
  if (period && !isTime) throw badField("group.period", "invalid", { cause: "only dates and times have periods" });
  if (reachedUpTo !== undefined) return byPhaseReached(context, rights, column, reachedUpTo);
  if (isTime) return byPeriod(context, column, period ?? "month");
  if (column.type === "link") return byLink(context, column);
  return column.type === "multi-choice" ? byEachChoice(column) : byValue(column);
}
