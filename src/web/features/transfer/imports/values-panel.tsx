import { Box, Button, Group, Select, SimpleGrid, Text } from "@mantine/core";
import type { ReactNode } from "react";
import type { FileLayout, UnknownValue } from "../../../../model/api/transfer/imports.ts";
import { findField, findRecordMenu, type Option, optionsOf } from "../../../../model/catalog.ts";
import type { Label } from "../../../../model/language.ts";
import { api } from "../../../api/client.ts";
import { useAction } from "../../../api/hooks.ts";
import { notifyProblem } from "../../../controls/notify.tsx";
import { Panel } from "../../../controls/page.tsx";
import { reloadSession, type Session, useSession } from "../../../shell/session.ts";
import { named } from "../../../text/define.ts";
import { t } from "./text.ts";

/** By the id of an unknown value: what it is read as. An empty text leaves the field blank. */
export type Answers = Record<string, string | undefined>;

// No key or id has a space, so these cannot clash with one.
const BLANK = "leave blank";
const ADD = "add option";

interface Choices {
  data: { value: string; label: string }[];
  /** For an administrator, where the choices are options or phases. */
  add?(label: string): Promise<Option>;
}

function choicesFor(
  { catalog, me, users, departments, departmentPath }: Session,
  menuKey: string,
  key: string,
): Choices {
  const menu = findRecordMenu(catalog, menuKey);
  const field = menu && findField(menu, key);
  if (!menu || key === "owner" || field?.type === "user") {
    const labelOf = (name: string, [department]: string[]): string =>
      department ? `${name} (${departmentPath(department)})` : name;
    return {
      data: [...users.values()].map((user) => ({ value: user.id, label: labelOf(user.name, user.departments) })),
    };
  }
  if (key === "department")
    return { data: [...departments.keys()].map((id) => ({ value: id, label: departmentPath(id) })) };
  const options = (field ? optionsOf(catalog, field) : menu.phases).filter(({ retired }) => !retired);
  const add: Choices["add"] = (label) =>
    field?.options
      ? api("POST /option-lists/:list/options", { params: { list: field.options }, body: { label } })
      : api("POST /menus/:menu/phases", { params: { menu: menu.key }, body: { label } });
  const data = options.map((option) => ({ value: option.key, label: named(option.label) }));
  return { data, add: me.type === "admin" ? add : undefined };
}

interface FieldValuesProps {
  menu: string;
  field: { key: string; label: Label };
  values: UnknownValue[];
  onAnswer(answers: Answers): void;
}

function FieldValues({ menu, field, values, onAnswer }: FieldValuesProps): ReactNode {
  const { data, add } = choicesFor(useSession(), menu, field.key);
  const addOptions = useAction(
    async (chosen: UnknownValue[]) => {
      try {
        for (const { id, text } of chosen) onAnswer({ [id]: (await add?.(text))?.key });
      } finally {
        await reloadSession();
      }
    },
    { onError: notifyProblem, keepScreen: true },
  );
  const choices = [
    ...(add ? [{ value: ADD, label: t("addOption") }] : []),
    { value: BLANK, label: t("leaveBlank") },
    ...data,
  ];
  const choose = (value: UnknownValue, choice: string | null): void => {
    if (choice === ADD) addOptions.mutate([value]);
    else onAnswer({ [value.id]: choice === BLANK ? "" : (choice ?? undefined) });
  };
  const open = values.filter(({ answer }) => answer === undefined);
  return (
    <Box px="md" py="xs">
      <Group justify="space-between" mih={30}>
        <Text fw={600}>{named(field.label)}</Text>
        {add && open.length > 1 && (
          <Button variant="subtle" size="xs" loading={addOptions.isPending} onClick={() => addOptions.mutate(open)}>
            {t("addAllOptions", { values: open.length })}
          </Button>
        )}
      </Group>
      {values.map((value) => (
        <SimpleGrid key={value.id} cols={{ base: 1, xs: 2 }} spacing="sm" verticalSpacing={4} py={4}>
          <Group gap="xs" wrap="nowrap">
            <Text truncate>{value.text}</Text>
            <Text c="dimmed" fz="xs" flex="none">
              {t("rows", { count: value.rows })}
            </Text>
          </Group>
          <Select
            aria-label={t("answerFor", { field: named(field.label), text: value.text })}
            placeholder={t("noAnswer")}
            data={choices}
            value={value.answer === "" ? BLANK : (value.answer ?? null)}
            disabled={addOptions.isPending}
            searchable
            clearable
            comboboxProps={{ keepMounted: false }}
            onChange={(choice) => choose(value, choice)}
          />
        </SimpleGrid>
      ))}
    </Box>
  );
}

/** The file's options, users and departments that are not known here, each with what it is to be read as. */
export function ValuesPanel({
  fields,
  values,
  ...rest
}: Omit<FieldValuesProps, "field"> & Pick<FileLayout, "fields">): ReactNode {
  if (values.length === 0) return null;
  return (
    <Panel title={t("unknownValues")} description={t("unknownHint")} flush>
      {fields.map((field) => {
        const own = values.filter((value) => value.field === field.key);
        return own.length > 0 && <FieldValues key={field.key} field={field} values={own} {...rest} />;
      })}
    </Panel>
  );
}
