import { Divider, Select, SimpleGrid } from "@mantine/core";
import type { ReactNode } from "react";
import type { Field, RecordMenu } from "../../../../../model/catalog.ts";
import type { Filter } from "../../../../../model/filters.ts";
import { SYSTEM_FIELDS } from "../../../../../model/system-fields.ts";
import { usableColumns } from "../../../../controls/fields/columns.ts";
import { FieldInput, optionChoices } from "../../../../controls/fields/field-input.tsx";
import { OwnerSelects } from "../../../../controls/owner-selects.tsx";
import { type Session, useSession } from "../../../../shell/session.ts";
import { named } from "../../../../text/define.ts";
import { faultAt } from "../../../../text/problem-text.ts";
import { t } from "../text.ts";
import type { Entries } from "./entries.ts";

const FULL_WIDTH = { gridColumn: "1 / -1" };

interface RecordFieldsProps {
  menu: RecordMenu;
  fields: Field[];
  locked: string[];
  canAssign: boolean;
  entries: Entries;
  error: unknown;
  onChange(change: Entries): void;
}

/** The records that share a parent with this one: for a Job's Recruiter, those of its Client. */
function siblings(session: Session, { target }: Field, fields: Field[], entries: Entries): Filter[] {
  return (target ? usableColumns(session, target) : []).flatMap(({ key, field: theirs }) => {
    const ours = theirs?.required && theirs.target ? fields.find((each) => each.target === theirs.target) : undefined;
    const value = ours && entries[ours.key];
    return value ? [{ field: key, op: "is", value }] : [];
  });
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
  const session = useSession();
  const first = fields.find(({ key, type }) => !locked.includes(key) && !(type === "link" && entries[key]));
  const text = (key: string): string | null => (entries[key] ? String(entries[key]) : null);
  return (
    <SimpleGrid cols={{ base: 1, xs: 2 }} spacing="md" verticalSpacing="sm">
      {fields.map((field) => (
        <div key={field.key} style={field.type === "long-text" ? FULL_WIDTH : undefined}>
          <FieldInput
            field={field}
            label={named(field.label)}
            description={locked.includes(field.key) ? t("locked") : undefined}
            disabled={locked.includes(field.key)}
            withAsterisk={field.required}
            autoFocus={field === first}
            error={faultAt(error, field.key)}
            likely={siblings(session, field, fields, entries)}
            value={entries[field.key] ?? null}
            onChange={(value) => onChange({ [field.key]: value })}
          />
        </div>
      ))}
      <Divider style={FULL_WIDTH} my={4} />
      {menu.phases.length > 0 && (
        <Select
          label={named(SYSTEM_FIELDS.phase.label)}
          allowDeselect={false}
          data={optionChoices(menu.phases, entries.phase)}
          value={text("phase")}
          error={faultAt(error, "phase")}
          onChange={(phase) => onChange({ phase })}
        />
      )}
      {canAssign && (
        <OwnerSelects owner={text("owner")} department={text("department")} error={error} onChange={onChange} />
      )}
    </SimpleGrid>
  );
}
