import { MultiSelect, Textarea } from "@mantine/core";
import type { ReactNode } from "react";
import type { Collection } from "../../../model/api/common.ts";
import type { GroupSummary } from "../../../model/api/groups.ts";
import { useGet } from "../../api/hooks.ts";
import { filterByName } from "../../controls/directory-selects.tsx";
import { ProblemAlert } from "../../controls/states.tsx";
import { t } from "./text.ts";

interface InputProps<Value> {
  value: Value;
  onChange(value: Value): void;
}

/** Asks which groups a new row of the permission editor is allowed in. */
export function GroupsInput(props: InputProps<string[]> & { label: string; description?: string }): ReactNode {
  const { data, error } = useGet<Collection<GroupSummary>>("/group-summaries");
  const groups = data?.items.map(({ id, name }) => ({ value: id, label: name }));
  if (error) return <ProblemAlert error={error} />;
  return (
    <MultiSelect
      searchable
      hidePickedOptions
      filter={filterByName}
      data={groups}
      placeholder={t("chooseGroups")}
      {...props}
    />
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
