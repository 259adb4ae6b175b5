import { type ComboboxItem, Select } from "@mantine/core";
import { getCountries } from "libphonenumber-js";
import { type ReactNode, useMemo } from "react";
import { filterAllByName } from "../../../controls/filter-all.ts";
import { LANGUAGE_CHOICES } from "../../../shell/language.ts";
import { language } from "../../../text/define.ts";
import { t } from "./text.ts";

type Part = "language" | "timeZone" | "currency" | "phoneRegion";

function withNames(type: "currency" | "region", codes: string[]): ComboboxItem[] {
  const names = new Intl.DisplayNames(language(), { type });
  return codes
    .map((value) => ({ value, label: `${names.of(value)} (${value})` }))
    .sort((a, b) => a.label.localeCompare(b.label, language()));
}

/** The present value is always among them, whatever this browser knows. */
function choicesFor(part: Part, present: string): ComboboxItem[] {
  if (part === "language") return LANGUAGE_CHOICES;
  if (part === "phoneRegion") return withNames("region", getCountries());
  const known = [present, ...Intl.supportedValuesOf(part)].filter(Boolean);
  if (part === "currency") return withNames("currency", [...new Set(known)]);
  return [...new Set(["UTC", ...known])].sort().map((value) => ({ value, label: value.replaceAll("_", " ") }));
}

interface ConventionSelectProps {
  part: Part;
  value: string;
  error?: string;
  onChange(value: string): void;
}

export function ConventionSelect({ part, value, error, onChange }: ConventionSelectProps): ReactNode {
  const choices = useMemo(() => choicesFor(part, value), [part, value]);
  return (
    <Select
      label={t(part)}
      description={t(`${part}Hint`)}
      searchable={part !== "language"}
      allowDeselect={false}
      comboboxProps={{ keepMounted: false }}
      filter={filterAllByName}
      data={choices}
      value={value || null}
      error={error}
      onChange={(chosen) => chosen && onChange(chosen)}
    />
  );
}
