import { ActionIcon, Group, SimpleGrid, TextInput } from "@mantine/core";
import { IconTrash } from "@tabler/icons-react";
import type { ReactNode } from "react";
import { faultAt } from "../../../text/problem-text.ts";
import { t } from "./text.ts";

export interface Row {
  key: number;
  range: string;
  label: string;
}

let lastKey = 0;

export function newRow({ range = "", label = "" }: { range?: string; label?: string }): Row {
  return { key: ++lastKey, range, label };
}

interface Props {
  rows: Row[];
  /** The rows as they were last sent. A fault names its row by its place among them. */
  sent: Row[] | undefined;
  error: unknown;
  onChange(rows: Row[]): void;
}

export function EntryRows({ rows, sent = [], error, onChange }: Props): ReactNode {
  return rows.map((row, index) => {
    const number = index + 1;
    const input = (part: "range" | "label") => ({
      "aria-label": t(`${part}Of`, { number }),
      placeholder: t(part),
      value: row[part],
      error: faultAt(error, `entries[${sent.findIndex(({ key }) => key === row.key)}].${part}`),
      onChange: ({ target }: { target: { value: string } }) =>
        onChange(rows.map((each) => (each === row ? { ...row, [part]: target.value } : each))),
    });
    return (
      <Group key={row.key} gap="xs" align="flex-start" wrap="nowrap">
        <SimpleGrid flex={1} cols={{ base: 1, xs: 2 }} spacing="xs" verticalSpacing={4}>
          <TextInput spellCheck={false} autoFocus={row.range === ""} {...input("range")} />
          <TextInput {...input("label")} />
        </SimpleGrid>
        <ActionIcon
          size={32}
          aria-label={t("removeEntry", { number })}
          onClick={() => onChange(rows.filter((each) => each !== row))}
        >
          <IconTrash size={16} />
        </ActionIcon>
      </Group>
    );
  });
}
