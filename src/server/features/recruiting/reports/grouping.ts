import { type RawBuilder, sql } from "kysely";
import type { Grouping } from "../../../../model/api/recruiting/reports.ts";
import type { Field } from "../../../../model/catalog.ts";
import { FIELD_TYPES } from "../../../../model/field-types/index.ts";
import type { Filter } from "../../../../model/filters.ts";
import { canGroupBy, type Period, ROW } from "../../../../model/reports.ts";
import { fullZoneName, isCalendarDate } from "../../../../model/time.ts";
import type { Context } from "../../../core/context.ts";
import { badField } from "../../../core/problem.ts";
import { type Condition, isVisibleTarget, type RecordQuery, type VisibleColumn } from "../../../guard/index.ts";
import { lastDayOf } from "./periods.ts";

/** Whether a group stands for all links to records that are hidden from the actor, or in the bin. No id reads like these. */
export function isUnnamedLink({ type }: VisibleColumn, key: string | null): key is "restricted" | "deleted" {
  return type === "link" && (key === ROW.restricted || key === ROW.deleted);
}

/**
 * Records are grouped twice. The pass over all of them uses `raw`, the cheapest thing to read; the few
 * parts `p` that it leaves are then joined and grouped by `key`, which is text.
 */
export interface Grouper {
  column: VisibleColumn;
  raw: RawBuilder<unknown>;
  join?: RawBuilder<unknown>;
  key: RawBuilder<unknown>;
  period?: Period;
  /** For a funnel: the phases that each have a row, even an empty one. */
  steps?: string[];
  /** The records of one row: by filters, which the indexes serve, and by a condition where filters fall short. */
  pick(key: string): { filters?: Filter[]; condition?: Condition };
}

function byValue(column: VisibleColumn): Grouper {
  const { key: field, type, value } = column;
  return {
    column,
    raw: value,
    key: sql`p.raw::text`,
    pick: (key) => ({
      filters: [{ field, op: "is", value: type === "boolean" ? key === "true" : key }],
      // A filter ignores case, and a group does not.
      condition: FIELD_TYPES[type].order === "text" ? sql`${value} = ${key}` : undefined,
    }),
  };
}

function byEachChoice(column: VisibleColumn): Grouper {
  return {
    ...byValue(column),
    join: sql`left join jsonb_array_elements_text(p.raw::jsonb) chosen on true`,
    key: sql`chosen.value`,
  };
}

/** Restricted links are one group. Kept apart, even unnamed, they would count the hidden records. Deleted ones are another. */
function byLink(context: Context, column: VisibleColumn, link: Field): Grouper {
  const plain = byValue(column);
  const keyOf = (id: RawBuilder<unknown>): RawBuilder<unknown> => sql`case
    when ${id} is null or ${isVisibleTarget(context, link, id)} then ${id}
    when ${isVisibleTarget(context, link, id, { inBin: true })} then ${ROW.deleted}
    else ${ROW.restricted} end`;
  return {
    ...plain,
    key: keyOf(sql`p.raw`),
    pick: (key) => (isUnnamedLink(column, key) ? { condition: sql`${keyOf(column.value)} = ${key}` } : plain.pick(key)),
  };
}

/** A time falls in a period by the company's clock. A calendar date is never shifted. */
function byPeriod({ workspace }: Context, column: VisibleColumn, period: Period): Grouper {
  const { key: field, type, value } = column;
  const timeZone = fullZoneName(workspace.company.timeZone);
  const raw = type === "date" ? value : sql`(${value}::timestamptz at time zone ${timeZone})::date`;
  return {
    column,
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
 * The phases after `last` are ways out.
 */
function byPhaseReached(records: RecordQuery, column: VisibleColumn, last: string): Grouper {
  const phases = column.options.map(({ key }) => key);
  if (column.key !== "phase") throw badField("group.reachedUpTo", "unknown-key");
  if (!phases.includes(last)) throw badField("group.reachedUpTo", "not-an-option", { options: phases.join(", ") });
  const path = phases.slice(0, phases.indexOf(last) + 1);
  const steps = path.filter((_, index) => !column.options[index]?.retired);
  const held = records.phasesHeld();
  const hasReached = (record: RawBuilder<unknown>, step: RawBuilder<unknown>): Condition =>
    sql`(${step} = ${steps[0]} or ${record} && (${path}::text[])[array_position(${path}::text[], ${step}):])`;
  return {
    column,
    steps,
    raw: held,
    join: sql`join unnest(${steps}::text[]) step on ${hasReached(sql`p.raw`, sql`step`)}`,
    key: sql`step`,
    pick: (key) => ({ condition: hasReached(held, sql`${key}::text`) }),
  };
}

export function grouperOf(context: Context, records: RecordQuery, { field, period, reachedUpTo }: Grouping): Grouper {
  const column = records.column(field);
  const isTime = column.type === "date" || column.type === "date-time";
  if (!canGroupBy(column.type)) throw badField("group.field", "invalid", { cause: "long text cannot be grouped" });
  if (period && !isTime) throw badField("group.period", "invalid", { cause: "only dates and times have periods" });
  if (reachedUpTo !== undefined) return byPhaseReached(records, column, reachedUpTo);
  if (isTime) return byPeriod(context, column, period ?? "month");
  if (column.field?.type === "link") return byLink(context, column, column.field);
  return column.type === "multi-choice" ? byEachChoice(column) : byValue(column);
}
