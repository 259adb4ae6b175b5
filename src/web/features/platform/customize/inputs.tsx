import { Checkbox, MultiSelect, Textarea } from "@mantine/core";
import type { ReactNode } from "react";
import { USERS_GROUP } from "../../../../model/permissions.ts";
import { useGet } from "../../../api/hooks.ts";
import { filterByName } from "../../../controls/directory-selects.tsx";
import { ProblemAlert } from "../../../controls/states.tsx";
import { t } from "./text.ts";

interface InputProps<Value> {
  value: Value;
  onChange(value: Value): void;
}

interface GroupsInputProps extends InputProps<string[]> {
  label: string;
  description?: string;
  /** Leaves out the short cut to the group that everyone joins. */
  isMinor?: boolean;
}

/** Asks which groups a new row of the permission editor is allowed in. */
export function GroupsInput({ isMinor, ...props }: GroupsInputProps): ReactNode {
  const { data, error } = useGet("GET /group-summaries");
  const groups = data?.items.map(({ id, name }) => ({ value: id, label: name }));
  const everyone = groups?.find(({ value }) => value === USERS_GROUP);
  if (error) return <ProblemAlert error={error} />;
  return (
    <div>
      <MultiSelect
        searchable
        hidePickedOptions
        filter={filterByName}
        data={groups}
        placeholder={t("chooseGroups")}
        {...props}
      />
      {everyone && !isMinor && (
        <Checkbox
          size="xs"
          mt={6}
          label={t("everyone", { name: everyone.label })}
          checked={props.value.includes(USERS_GROUP)}
          onChange={({ target }) =>
            props.onChange(
              target.checked ? [...props.value, USERS_GROUP] : props.value.filter((id) => id !== USERS_GROUP),
            )
          }
        />
      )}
    </div>
  );
}

export function OptionLinesInput({ value, onChange }: InputProps<string>): ReactNode {
  return (
    <Textarea
      label={t("options")}
      description={t("optionsHint")}
      rows={4}
      value={value}
      onChange={({ target }) => onChange(target.value)}
    />
  );
}

export function optionsInLines(text: string): string[] {
  return [...new Set(text.split("\n").map((line) => line.trim()))].filter(Boolean);
}
