import { type ComboboxItem, Group, Input, MultiSelect, SegmentedControl, Select } from "@mantine/core";
import type { ReactNode } from "react";
import type { Definition, Grouping, Measure } from "../../../../model/api/recruiting/reports.ts";
import { findRecordMenu } from "../../../../model/catalog.ts";
import { fillIn } from "../../../../model/faults.ts";
import { ACCEPTED } from "../../../../model/placement.ts";
import {
  CHARTS,
  type Chart,
  canGroupBy,
  canMeasure,
  MAX_MEASURES,
  PERIODS,
  REPORT_WORDS,
} from "../../../../model/reports.ts";
import { filterByName } from "../../../controls/directory-selects.tsx";
import { type Column, usableColumns } from "../../../controls/fields/columns.ts";
import { optionChoices } from "../../../controls/fields/field-input.tsx";
import { isTime } from "../../../controls/filters/choices.ts";
import { FilterBar } from "../../../controls/filters/filter-bar.tsx";
import { type Session, useSession } from "../../../shell/session.ts";
import { named } from "../../../text/define.ts";
import { t } from "./text.ts";

/** Stands among the fields to group by. No field's key has a space. */
const PHASE_REACHED = "phase reached";

export function reportableMenus({ catalog, may }: Session): ComboboxItem[] {
  return catalog.menus
    .filter(({ key }) => findRecordMenu(catalog, key) && may(key, "list"))
    .map(({ key, label }) => ({ value: key, label: named(label) }));
}

export function firstDefinition(menu: string): Definition {
  return { menu, filters: [], group: { field: "owner" }, measures: [{ kind: "count" }], chart: "bar" };
}

function measureKey(measure: Measure): string {
  return measure.kind === "count" ? measure.kind : `${measure.kind} ${measure.field}`;
}

/** Every figure that the columns allow, and any that the report has and this user cannot see. */
function measureChoices(columns: Column[], held: Measure[]): (ComboboxItem & { measure: Measure })[] {
  const possible = columns
    .filter(({ type }) => canMeasure(type))
    .flatMap(({ key: field }) => (["sum", "average"] as const).map((kind) => ({ kind, field })));
  const all = new Map([{ kind: "count" } as const, ...possible, ...held].map((each) => [measureKey(each), each]));
  return [...all].map(([value, measure]) => {
    const key = "field" in measure ? measure.field : "";
    const field = columns.find((column) => column.key === key)?.label ?? key;
    return { value, measure, label: fillIn(named(REPORT_WORDS[measure.kind]), { field }) };
  });
}

interface DefinitionFieldsProps {
  value: Definition;
  onChange(value: Definition): void;
}

export function DefinitionFields({ value, onChange }: DefinitionFieldsProps): ReactNode {
  const session = useSession();
  const { menu, filters, group, measures, chart } = value;
  const set = (change: Partial<Definition>): void => onChange({ ...value, ...change });
  const columns = usableColumns(session, menu);
  const grouped = columns.find(({ key }) => key === group?.field);
  const phases = optionChoices(findRecordMenu(session.catalog, menu)?.phases ?? [], group?.reachedUpTo);
  const lastStep = (phases.find((phase) => phase.value === ACCEPTED) ?? phases.at(-1))?.value;
  const reached: Grouping | undefined =
    lastStep && session.may(menu, "detail") ? { field: "phase", reachedUpTo: lastStep } : undefined;
  const groupings = [
    ...columns.filter(({ type }) => canGroupBy(type)).map(({ key, label }) => ({ value: key, label })),
    ...(reached ? [{ value: PHASE_REACHED, label: named(REPORT_WORDS.reached) }] : []),
  ];
  const figures = measureChoices(columns, measures);
  const groupBy = (field: string | null): void => {
    if (field === null) set({ group: undefined, chart: "table" });
    else set({ group: field === PHASE_REACHED ? reached : { field } });
  };
  const draw = (next: Chart): void =>
    set({ chart: next, group: next === "funnel" && !group?.reachedUpTo ? (reached ?? group) : group });
  const measure = (keys: string[]): void => {
    const chosen = keys.flatMap((key) => figures.find((each) => each.value === key)?.measure ?? []);
    set({ measures: chosen.length > 0 ? chosen : [{ kind: "count" }] });
  };

  return (
    <>
      <Select
        label={t("menu")}
        allowDeselect={false}
        data={reportableMenus(session)}
        value={menu}
        onChange={(key) => key && onChange(firstDefinition(key))}
      />
      <Input.Wrapper label={t("filters")} labelElement="div">
        <Group gap="xs">
          <FilterBar menu={menu} filters={filters} onChange={(next) => set({ filters: next })} />
        </Group>
      </Input.Wrapper>
      <Select
        label={t("groupBy")}
        placeholder={t("noGrouping")}
        clearable
        searchable
        allowDeselect={false}
        filter={filterByName}
        data={groupings}
        value={group?.reachedUpTo ? PHASE_REACHED : (group?.field ?? null)}
        onChange={groupBy}
      />
      {group && grouped && isTime(grouped) && (
        <Select
          label={t("period")}
          allowDeselect={false}
          data={PERIODS.map((period) => ({ value: period, label: t(`period.${period}`) }))}
          value={group.period ?? "month"}
          onChange={(period) => set({ group: { ...group, period: PERIODS.find((each) => each === period) } })}
        />
      )}
      {group?.reachedUpTo && (
        <Select
          label={t("lastStep")}
          description={t("lastStepHint")}
          allowDeselect={false}
          data={phases}
          value={group.reachedUpTo}
          onChange={(phase) => phase && set({ group: { ...group, reachedUpTo: phase } })}
        />
      )}
      <MultiSelect
        label={t("measures")}
        description={t("measuresHint")}
        maxValues={MAX_MEASURES}
        data={figures.map(({ measure: _measure, ...choice }) => choice)}
        value={measures.map(measureKey)}
        onChange={measure}
      />
      <Input.Wrapper label={t("chart")} labelElement="div">
        <SegmentedControl
          fullWidth
          aria-label={t("chart")}
          disabled={!group}
          data={CHARTS.map((kind) => ({ value: kind, label: t(`chart.${kind}`) }))}
          value={group ? chart : "table"}
          onChange={(kind) => draw(kind as Chart)}
        />
      </Input.Wrapper>
    </>
  );
}
