import { Anchor, Checkbox, Group, Select, SimpleGrid } from "@mantine/core";
import { type ReactNode, useState } from "react";
import { actionLabel } from "../../../../model/audit-actions.ts";
import { isCalendarDate } from "../../../../model/time.ts";
import { useGet } from "../../../api/hooks.ts";
import { UserSelect } from "../../../controls/directory-selects.tsx";
import { DateInput } from "../../../controls/fields/typed-inputs.tsx";
import { filterAllByName } from "../../../controls/filter-all.ts";
import { RecordPicker } from "../../../controls/record-picker.tsx";
import { useUrlState } from "../../../shell/location.ts";
import { useSession } from "../../../shell/session.ts";
import { named } from "../../../text/define.ts";
import { t } from "./text.ts";

interface DayProps {
  label: string;
  value: string | null;
  onChange(day: string | null): void;
}

/** A year that is still being typed is kept from the server. */
function Day({ label, value, onChange }: DayProps): ReactNode {
  const [typed, setTyped] = useState<string | null>();
  const change = (day: string | null): void => {
    setTyped(day);
    if (day === null || isCalendarDate(day)) onChange(day);
  };
  return (
    <DateInput
      label={label}
      value={typed === undefined ? value : typed}
      onChange={change}
      onBlur={() => setTyped(undefined)}
    />
  );
}

/** The filters live in the address, so that a view of the log can be linked to. */
export function Filters(): ReactNode {
  const { catalog } = useSession();
  const [state, setState] = useUrlState();
  const logged = useGet("GET /audit/actions").data?.items ?? [];
  const actions = [...new Set([...logged, ...(state.action ? [state.action] : [])])]
    .map((value) => ({ value, label: named(actionLabel(catalog, value)) }))
    .sort((a, b) => a.label.localeCompare(b.label));
  const bound = (key: string) => ({
    value: state[key] ?? null,
    onChange: (value: string | null) => setState({ [key]: value ?? undefined }),
  });
  const optional = { clearable: true, placeholder: t("any") };
  const clear = (): void => setState(Object.fromEntries(Object.keys(state).map((key) => [key, undefined])));
  return (
    <>
      <SimpleGrid cols={{ base: 2, md: 3, lg: 6 }} spacing="xs">
        <UserSelect label={t("person")} {...optional} {...bound("actor")} />
        <Select
          label={t("action")}
          searchable
          data={actions}
          filter={filterAllByName}
          comboboxProps={{ width: 300, position: "bottom-start" }}
          {...optional}
          {...bound("action")}
        />
        <RecordPicker
          label={t("record")}
          comboboxProps={{ width: 300, position: "bottom-start" }}
          {...bound("record")}
        />
        <Select
          label={t("outcome")}
          data={(["allowed", "denied"] as const).map((value) => ({ value, label: t(value) }))}
          {...optional}
          {...bound("outcome")}
        />
        <Day label={t("from")} {...bound("from")} />
        <Day label={t("to")} {...bound("to")} />
      </SimpleGrid>
      <Group justify="space-between" gap="xs">
        <Checkbox
          label={t("flaggedOnly")}
          checked={state.flagged === "true"}
          onChange={({ target }) => setState({ flagged: target.checked ? "true" : undefined })}
        />
        {Object.keys(state).length > 0 && (
          <Anchor component="button" onClick={clear}>
            {t("clearFilters")}
          </Anchor>
        )}
      </Group>
    </>
  );
}
