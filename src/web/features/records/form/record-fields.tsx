import { Divider, Select, SimpleGrid } from "@mantine/core";
import type { ReactNode } from "react";
import type { Field, RecordMenu } from "../../../../model/catalog.ts";
import { SYSTEM_FIELDS, type SystemField } from "../../../../model/system-fields.ts";
import { DepartmentSelect, UserSelect } from "../../../controls/directory-selects.tsx";
import { FieldInput, optionChoices } from "../../../controls/fields/field-input.tsx";
import { useSession } from "../../../shell/session.ts";
import { named } from "../../../text/define.ts";
import { faultAt } from "../../../text/problem-text.ts";
import classes from "../records.module.css";
import { t } from "../text.ts";
import type { Entries } from "./entries.ts";

interface RecordFieldsProps {
  menu: RecordMenu;
  fields: Field[];
  locked: string[];
  canAssign: boolean;
  entries: Entries;
  error: unknown;
  onChange(change: Entries): void;
}

export function RecordFields({
  menu,
  fields,
  locked,
  canAssign,
  entries,
  error,
  onChange,
}: RecordFieldsProps): ReactNode {
  const { users } = useSession();
  const first = fields.find(({ key, type }) => !locked.includes(key) && type !== "link");
  const system = (key: SystemField) => ({
    label: named(SYSTEM_FIELDS[key].label),
    error: faultAt(error, key),
    value: entries[key] ? String(entries[key]) : null,
  });
  return (
    <SimpleGrid cols={{ base: 1, xs: 2 }} spacing="md" verticalSpacing="sm">
      {fields.map((field) => (
        <div key={field.key} className={field.type === "long-text" ? classes.wide : undefined}>
          <FieldInput
            field={field}
            label={named(field.label)}
            description={locked.includes(field.key) ? t("locked") : undefined}
            disabled={locked.includes(field.key)}
            withAsterisk={field.required}
            autoFocus={field === fields[0] && field === first}
            error={faultAt(error, field.key)}
            value={entries[field.key] ?? null}
            onChange={(value) => onChange({ [field.key]: value })}
          />
        </div>
      ))}
      <Divider className={classes.wide} my={4} />
      {menu.phases.length > 0 && (
        <Select
          {...system("phase")}
          allowDeselect={false}
          data={optionChoices(menu.phases, entries.phase)}
          onChange={(phase) => onChange({ phase })}
        />
      )}
      {canAssign && (
        <>
          <UserSelect
            {...system("owner")}
            allowDeselect={false}
            onChange={(owner) => owner && onChange({ owner, department: users.get(owner)?.departments[0] ?? null })}
          />
          <DepartmentSelect {...system("department")} clearable onChange={(department) => onChange({ department })} />
        </>
      )}
    </SimpleGrid>
  );
}
