import { ActionIcon, Button, Group, Text } from "@mantine/core";
import { IconFilter, IconX } from "@tabler/icons-react";
import { lazy, type ReactNode } from "react";
import type { Value } from "../../../model/field-types/index.ts";
import type { Filter } from "../../../model/filters.ts";
import { isCalendarDate } from "../../../model/time.ts";
import { useSession } from "../../shell/session.ts";
import { joinList } from "../../text/define.ts";
import { openDialog } from "../dialog.tsx";
import { allColumns } from "../fields/columns.ts";
import { valueText } from "../fields/field-value.tsx";
import { linkText, useRecordName } from "../record-picker.tsx";
import { choicesOf, isTime, operatorWord } from "./choices.ts";
import { t } from "./text.ts";

const FilterEditor = lazy(async () => ({ default: (await import("./filter-editor.tsx")).FilterEditor }));

/** A filter in words. */
export function useFilterText(menu: string, filter: Filter): string {
  const session = useSession();
  const column = allColumns(session, menu).find(({ key }) => key === filter.field);
  const values = [filter.value ?? []].flat();
  const link = useRecordName(column?.type === "link" && values.length > 0 ? String(values[0]) : null);
  if (!column) return filter.field;
  const choices = choicesOf(session, menu, column);
  const show = (value: Value): string => {
    if (choices) return choices.find((choice) => choice.value === value)?.label ?? String(value);
    if (isTime(column)) return isCalendarDate(String(value)) ? session.formatDate(String(value)) : String(value);
    return column.field && column.type !== "link" ? valueText(session, column.field, value) : linkText(link);
  };
  return t(`chip.${operatorWord(column, filter.op)}`, { field: column.label, value: joinList(values.map(show)) });
}

function FilterChip({
  menu,
  filter,
  onEdit,
  onRemove,
}: {
  menu: string;
  filter: Filter;
  onEdit(): void;
  onRemove(): void;
}): ReactNode {
  const text = useFilterText(menu, filter);
  return (
    <Group gap={0} wrap="nowrap" maw="100%" bg="var(--mantine-color-brand-light)" bdrs="sm">
      <Button variant="light" pr={4} onClick={onEdit}>
        <Text span inherit truncate>
          {text}
        </Text>
      </Button>
      <ActionIcon
        variant="light"
        color="brand"
        size={32}
        aria-label={t("removeFilter", { filter: text })}
        onClick={onRemove}
      >
        <IconX size={14} />
      </ActionIcon>
    </Group>
  );
}

interface FilterBarProps {
  menu: string;
  filters: Filter[];
  onChange(filters: Filter[]): void;
}

/** The filters in force as chips, and the button that adds one. Place it in a `Group`. */
export function FilterBar({ menu, filters, onChange }: FilterBarProps): ReactNode {
  const edit = (index: number): void =>
    openDialog((close) => (
      <FilterEditor
        menu={menu}
        filter={filters[index]}
        onApply={(filter) => onChange(filters.toSpliced(index, 1, filter))}
        onClose={close}
      />
    ));
  const chips = filters.map((filter, index) => ({ filter, index, key: `${index} ${filter.field}` }));
  return (
    <>
      <Button variant="default" leftSection={<IconFilter size={16} />} onClick={() => edit(filters.length)}>
        {t("addFilter")}
      </Button>
      {chips.map(({ filter, index, key }) => (
        <FilterChip
          key={key}
          menu={menu}
          filter={filter}
          onEdit={() => edit(index)}
          onRemove={() => onChange(filters.toSpliced(index, 1))}
        />
      ))}
    </>
  );
}
