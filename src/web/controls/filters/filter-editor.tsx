import { MultiSelect, Select } from "@mantine/core";
import { type ReactNode, useState } from "react";
import { FIELD_TYPES, operatorsOf, parseValue, type Value } from "../../../model/field-types/index.ts";
import type { Filter, Operator } from "../../../model/filters.ts";
import { useSession } from "../../shell/session.ts";
import { common } from "../../text/common.ts";
import { Dialog } from "../dialog.tsx";
import { filterByName } from "../directory-selects.tsx";
import { type Column, usableColumns } from "../fields/columns.ts";
import { FieldInput } from "../fields/field-input.tsx";
import { Form, FormButtons } from "../form.tsx";
import { choicesOf, isTime, operatorWord } from "./choices.ts";
import { t } from "./text.ts";

interface FilterEditorProps {
  menu: string;
  filter?: Filter;
  onApply(filter: Filter): void;
  onClose(): void;
}

/** Times are filtered by the day, and text by any part of it. */
function inputField(column: Column): Parameters<typeof FieldInput>[0]["field"] {
  if (isTime(column)) return { type: "date" };
  return FIELD_TYPES[column.type].order === "text" ? { type: "text" } : (column.field ?? column);
}

export function FilterEditor({ menu, filter, onApply, onClose }: FilterEditorProps): ReactNode {
  const session = useSession();
  const columns = usableColumns(session, menu);
  const [key, setKey] = useState(filter?.field ?? null);
  const [chosenOp, setOp] = useState<Operator | undefined>(filter?.op);
  const [value, setValue] = useState((filter?.value ?? null) as Value | null);
  const column = columns.find((each) => each.key === key);
  const operators = column ? operatorsOf(column) : [];
  const op = chosenOp ?? operators[0];
  const choices = column && choicesOf(session, menu, column);
  const needsValue = op !== "empty" && op !== "not-empty";
  const isUsable = value !== null && column && (choices || !("fault" in parseValue(inputField(column).type, value)));

  const apply = (): void => {
    if (!column || !op) return;
    onApply({ field: column.key, op, ...(needsValue && value !== null && { value }) });
    onClose();
  };
  return (
    <Dialog title={t("addFilter")} size="sm" onClose={onClose}>
      <Form onSubmit={apply}>
        <Select
          label={t("field")}
          data-autofocus
          searchable
          allowDeselect={false}
          filter={filterByName}
          data={columns.map((each) => ({ value: each.key, label: each.label }))}
          value={key}
          onChange={(next) => {
            setKey(next);
            setOp(undefined);
            setValue(null);
          }}
        />
        {column && (
          <Select
            label={t("condition")}
            allowDeselect={false}
            data={operators.map((each) => ({ value: each, label: t(`op.${operatorWord(column, each)}`) }))}
            value={op}
            onChange={(next) => setOp(next ?? undefined)}
          />
        )}
        {column && needsValue && choices && (
          <MultiSelect
            label={t("value")}
            searchable
            filter={filterByName}
            comboboxProps={{ position: "top" }}
            data={choices}
            value={value === null ? [] : [value].flat().map(String)}
            onChange={(next) => setValue(next.length > 0 ? next : null)}
          />
        )}
        {column && needsValue && !choices && (
          <FieldInput key={key} label={t("value")} field={inputField(column)} value={value} onChange={setValue} />
        )}
        <FormButtons
          busy={false}
          label={common("apply")}
          disabled={!column || (needsValue && !isUsable)}
          onCancel={onClose}
        />
      </Form>
    </Dialog>
  );
}
