import { ActionIcon, Box, Group, Menu, Select } from "@mantine/core";
import { IconEdit, IconX } from "@tabler/icons-react";
import { type ReactNode, useState } from "react";
import type { BulkChange } from "../../../../model/api/transfer/bulk.ts";
import { findRecordMenu, type RecordMenu } from "../../../../model/catalog.ts";
import type { Value } from "../../../../model/field-types/index.ts";
import { fieldAction } from "../../../../model/permissions.ts";
import { isSystemField } from "../../../../model/system-fields.ts";
import { openDialog } from "../../../controls/dialog.tsx";
import { DepartmentSelect, filterByName, UserSelect } from "../../../controls/directory-selects.tsx";
import { allColumns, type Column } from "../../../controls/fields/columns.ts";
import { FieldInput, optionChoices } from "../../../controls/fields/field-input.tsx";
import type { ListState } from "../../../shell/feature.ts";
import { type Session, useSession } from "../../../shell/session.ts";
import { faultAt } from "../../../text/problem-text.ts";
import { BulkDialog } from "./bulk-dialog.tsx";
import { t } from "./text.ts";

type Entries = Record<string, Value | null>;

/** Phase, owner and department come first, being what is most often set on many records. */
function settableColumns(session: Session, menu: string, stored: RecordMenu): Column[] {
  const mayAssign = session.may(menu, "detail") && !stored.sublistOf;
  const columns = allColumns(session, menu);
  return [
    ...columns.filter(({ key }) => key === "phase" || (mayAssign && (key === "owner" || key === "department"))),
    ...columns.filter(({ key, field }) => field && (!field.protected || session.may(menu, fieldAction(key, "edit")))),
  ];
}

/** A blank owner or phase is sent as empty text, which the server answers with "required". */
function toChange(entries: Entries): BulkChange {
  const all = Object.entries(entries);
  const system = all.filter(([key]) => isSystemField(key));
  return {
    ...Object.fromEntries(system.map(([key, value]) => [key, key === "department" ? value : (value ?? "")])),
    values: Object.fromEntries(all.filter(([key]) => !isSystemField(key))),
  };
}

interface EntryProps {
  column: Column;
  stored: RecordMenu;
  value: Value | null;
  error?: string;
  onChange(value: Value | null): void;
}

function EntryInput({ column: { key, label, field }, stored, value, error, onChange }: EntryProps): ReactNode {
  const mayBeEmpty = field ? !field.required : key === "department";
  const frame = { label, error, autoFocus: true, description: mayBeEmpty ? t("willBeEmptied") : undefined };
  if (field) return <FieldInput field={field} value={value} onChange={onChange} {...frame} />;
  const select = {
    ...frame,
    openOnFocus: false,
    value: value === null ? null : String(value),
    onChange: (next: string | null) => onChange(next),
  };
  if (key === "phase") return <Select data={optionChoices(stored.phases)} {...select} />;
  return key === "owner" ? <UserSelect {...select} /> : <DepartmentSelect clearable {...select} />;
}

function UpdateDialog({ list, stored, onClose }: { list: ListState; stored: RecordMenu; onClose(): void }): ReactNode {
  const columns = settableColumns(useSession(), list.menu, stored);
  const [entries, setEntries] = useState<Entries>({});
  const keys = Object.keys(entries);
  const set = (key: string, value: Value | null): void => setEntries((current) => ({ ...current, [key]: value }));
  const entry = (column: Column, error: unknown): ReactNode => (
    <Group key={column.key} gap={4} align="flex-start" wrap="nowrap">
      <Box flex={1} miw={0}>
        <EntryInput
          column={column}
          stored={stored}
          value={entries[column.key] ?? null}
          error={faultAt(error, column.key) ?? faultAt(error, `change.${column.key}`)}
          onChange={(value) => set(column.key, value)}
        />
      </Box>
      <ActionIcon
        aria-label={t("removeField", { field: column.label })}
        onClick={() => setEntries(({ [column.key]: _removed, ...rest }) => rest)}
      >
        <IconX size={16} />
      </ActionIcon>
    </Group>
  );
  return (
    <BulkDialog list={list} update={{ change: toChange(entries), keys }} onClose={onClose}>
      {(error) => (
        <>
          {keys.flatMap((key) => columns.find((column) => column.key === key) ?? []).map((each) => entry(each, error))}
          <Select
            key={keys.length}
            data-autofocus
            openOnFocus={false}
            searchable
            filter={filterByName}
            label={t("addField")}
            placeholder={t("chooseField")}
            data={columns.filter(({ key }) => !keys.includes(key)).map(({ key, label }) => ({ value: key, label }))}
            value={null}
            onChange={(key) => key && set(key, null)}
          />
        </>
      )}
    </BulkDialog>
  );
}

export default function UpdateItem(list: ListState): ReactNode {
  const { may, catalog } = useSession();
  const stored = findRecordMenu(catalog, list.menu);
  if (!stored || !may(list.menu, "update")) return null;
  return (
    <Menu.Item
      leftSection={<IconEdit size={16} />}
      onClick={() => openDialog((close) => <UpdateDialog list={list} stored={stored} onClose={close} />)}
    >
      {t(list.ticked.length > 0 ? "updateTicked" : "updateFound")}
    </Menu.Item>
  );
}
