import { type ComboboxItem, MultiSelect, Select, Textarea, TextInput } from "@mantine/core";
import type { ReactNode } from "react";
import { type Field, type FieldTypeName, type Option, optionsOf } from "../../../model/catalog.ts";
import { NO, YES } from "../../../model/field-types/choices.ts";
import type { Value } from "../../../model/field-types/index.ts";
import type { Filter } from "../../../model/filters.ts";
import { useSession } from "../../shell/session.ts";
import { named } from "../../text/define.ts";
import { filterByName, UserSelect } from "../directory-selects.tsx";
import { RecordPicker } from "../record-picker.tsx";
import { DateInput, DecimalInput, MoneyInput, TimeInput } from "./typed-inputs.tsx";

/** What every input takes besides its value. */
interface Frame {
  label?: string;
  "aria-label"?: string;
  description?: string;
  error?: string;
  withAsterisk?: boolean;
  disabled?: boolean;
  autoFocus?: boolean;
}

interface FieldInputProps extends Frame {
  field: Pick<Field, "type" | "options" | "target">;
  /** For a link: which records to offer before anything is typed. */
  likely?: Filter[];
  value: Value | null;
  onChange(value: Value | null): void;
}

interface Given extends Pick<FieldInputProps, "field" | "likely" | "value" | "onChange"> {
  text: string | null;
  choices: ComboboxItem[];
  frame: Frame;
}

/** A retired option is offered only to the record that already has it. */
export function optionChoices(options: readonly Option[], held?: Value | null): ComboboxItem[] {
  return options
    .filter((option) => !option.retired || [held].flat().includes(option.key))
    .map((option) => ({ value: option.key, label: named(option.label) }));
}

function textInput(inputMode: "text" | "email" | "tel" | "url"): (given: Given) => ReactNode {
  return ({ text, onChange, frame }) => (
    <TextInput
      inputMode={inputMode}
      autoComplete="off"
      value={text ?? ""}
      onChange={({ target }) => onChange(target.value || null)}
      {...frame}
    />
  );
}

const INPUTS: Record<FieldTypeName, (given: Given) => ReactNode> = {
  text: textInput("text"),
  email: textInput("email"),
  phone: textInput("tel"),
  url: textInput("url"),
  "long-text": ({ text, onChange, frame }) => (
    <Textarea
      autosize
      minRows={3}
      maxRows={16}
      value={text ?? ""}
      onChange={({ target }) => onChange(target.value || null)}
      {...frame}
    />
  ),
  number: ({ text, onChange, frame }) => <DecimalInput value={text} onChange={onChange} {...frame} />,
  currency: ({ text, onChange, frame }) => <MoneyInput value={text} onChange={onChange} {...frame} />,
  date: ({ text, onChange, frame }) => <DateInput value={text} onChange={onChange} {...frame} />,
  "date-time": ({ text, onChange, frame }) => <TimeInput value={text} onChange={onChange} {...frame} />,
  boolean: ({ text, onChange, frame }) => (
    <Select
      clearable
      data={[
        { value: "true", label: named(YES) },
        { value: "false", label: named(NO) },
      ]}
      value={text}
      onChange={(next) => onChange(next === null ? null : next === "true")}
      {...frame}
    />
  ),
  choice: ({ text, choices, onChange, frame }) => (
    <Select
      clearable
      searchable
      openOnFocus={false}
      filter={filterByName}
      data={choices}
      value={text}
      onChange={(key) => onChange(key)}
      {...frame}
    />
  ),
  "multi-choice": ({ value, choices, onChange, frame }) => (
    <MultiSelect
      searchable
      openOnFocus={false}
      filter={filterByName}
      data={choices}
      value={Array.isArray(value) ? value : []}
      onChange={(keys) => onChange(keys.length > 0 ? keys : null)}
      {...frame}
    />
  ),
  user: ({ text, onChange, frame }) => (
    <UserSelect clearable openOnFocus={false} value={text} onChange={(id) => onChange(id)} {...frame} />
  ),
  link: ({ field, likely, text, onChange, frame }) => (
    <RecordPicker menu={field.target} likely={likely} value={text} onChange={onChange} {...frame} />
  ),
};

/** The input for a field of any type. Null is empty. */
export function FieldInput({ field, likely, value, onChange, ...frame }: FieldInputProps): ReactNode {
  const { catalog } = useSession();
  const choices = optionChoices(optionsOf(catalog, field), value);
  return INPUTS[field.type]({
    field,
    likely,
    value,
    onChange,
    text: value === null ? null : String(value),
    choices,
    frame,
  });
}
