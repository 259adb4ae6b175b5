import { ActionIcon, Box, Button, Flex, Group, Table, Text, Tooltip } from "@mantine/core";
import { type Icon, IconArchive, IconArrowDown, IconArrowUp, IconPencil, IconPlus } from "@tabler/icons-react";
import { type DragEvent, type ReactNode, useState } from "react";
import type { EntryChange } from "../../../../model/api/platform/customize.ts";
import type { Option } from "../../../../model/catalog.ts";
import { useAction } from "../../../api/hooks.ts";
import { confirm } from "../../../controls/dialog.tsx";
import { notifyProblem } from "../../../controls/notify.tsx";
import { ActionsHeading, Scrollable } from "../../../controls/page.tsx";
import { Empty } from "../../../controls/states.tsx";
import { common } from "../../../text/common.ts";
import { named } from "../../../text/define.ts";
import { t } from "./text.ts";

export function AddButton({ label, minor, onClick }: { label: string; minor?: boolean; onClick(): void }): ReactNode {
  return (
    <Button variant={minor ? "default" : undefined} leftSection={<IconPlus size={16} />} onClick={onClick}>
      {label}
    </Button>
  );
}

/** Lets three columns of boxes fit a phone. */
const TIGHT = { base: 4, sm: "sm" };

/** `More` is what one kind of entry can change beyond its name, place and retirement. */
export type Change<More = never> = (entry: Option, change: EntryChange | More) => void;

export interface EntryColumn<Entry, More> {
  heading: string;
  cell(entry: Entry, change: Change<More>): ReactNode;
  /** Left out at phone width. */
  minor?: boolean;
}

interface EntryTableProps<Entry, More> {
  label: string;
  send(key: string, change: EntryChange | More): Promise<unknown>;
  /** Every entry, because a position also counts the retired ones and those that `leaveOut` hides. */
  entries: Entry[];
  leaveOut?(entry: Entry): boolean;
  name?(entry: Entry): ReactNode;
  columns?: EntryColumn<Entry, More>[];
  isFixed?(entry: Entry): boolean;
  onEdit(entry: Entry): void;
}

/** It stays focusable while disabled, so that moving a row to the end does not lose the keyboard's place. */
function RowButton({ icon: Shown, label, onClick }: { icon: Icon; label: string; onClick?(): void }): ReactNode {
  return (
    <Tooltip label={label} openDelay={500} disabled={!onClick}>
      <ActionIcon size={26} aria-label={label} aria-disabled={!onClick} opacity={onClick ? 1 : 0.3} onClick={onClick}>
        <Shown size={15} />
      </ActionIcon>
    </Tooltip>
  );
}

function RetiredEntries({ entries, change }: { entries: Option[]; change: Change }): ReactNode {
  if (entries.length === 0) return null;
  return (
    <Box px="md" py="xs" bg="var(--surface-sunken)" style={{ borderTop: "var(--border)" }}>
      <Text fw={600}>{t("retired")}</Text>
      {entries.map((entry) => (
        <Group key={entry.key} justify="space-between" wrap="nowrap" py={2}>
          <Text c="dimmed" miw={0}>
            {named(entry.label)}
          </Text>
          <Button
            size="compact-sm"
            variant="subtle"
            flex="none"
            aria-label={t("restoreNamed", { name: named(entry.label) })}
            onClick={() => change(entry, { retired: false })}
          >
            {t("restore")}
          </Button>
        </Group>
      ))}
    </Box>
  );
}

/** Menus, fields, phases, actions or options: moved by dragging or by button, edited, retired and restored. */
export function EntryTable<Entry extends Option, More = never>(props: EntryTableProps<Entry, More>): ReactNode {
  const { label, send, entries, leaveOut, name, columns = [], isFixed, onEdit } = props;
  const [dragged, setDragged] = useState<Entry>();
  const save = useAction(({ key, body }: { key: string; body: EntryChange | More }) => send(key, body), {
    onError: notifyProblem,
  });
  const change: Change<More> = ({ key }, body) => save.mutate({ key, body });
  const included = entries.filter((entry) => !leaveOut?.(entry));
  const inUse = included.filter(({ retired }) => !retired);
  const mover = (entry?: Entry, to?: Entry) =>
    entry && to && entry !== to ? () => change(entry, { position: entries.indexOf(to) }) : undefined;
  const retire = async (entry: Entry): Promise<void> => {
    const title = t("retireTitle", { name: named(entry.label) });
    if (await confirm({ title, body: t("retireBody"), action: t("retire") })) change(entry, { retired: true });
  };
  const allowDrop = (event: DragEvent): void => dragged && event.preventDefault();

  // On a phone, a table with columns of boxes has no room for buttons side by side.
  const direction = columns.length > 2 ? ({ base: "column", sm: "row" } as const) : "row";
  const rows = inUse.map((entry, index) => {
    const words = { name: named(entry.label) };
    return (
      <Table.Tr
        key={entry.key}
        draggable
        opacity={entry === dragged ? 0.4 : 1}
        onDragStart={() => setDragged(entry)}
        onDragEnd={() => setDragged(undefined)}
        onDragOver={allowDrop}
        onDrop={mover(dragged, entry)}
      >
        <Table.Td pr={0}>
          <Flex direction={direction}>
            <RowButton icon={IconArrowUp} label={t("moveUp", words)} onClick={mover(entry, inUse[index - 1])} />
            <RowButton icon={IconArrowDown} label={t("moveDown", words)} onClick={mover(entry, inUse[index + 1])} />
          </Flex>
        </Table.Td>
        <Table.Td miw={96} style={{ overflowWrap: "anywhere" }}>
          {name?.(entry) ?? words.name}
        </Table.Td>
        {columns.map(({ heading, cell, minor }) => (
          <Table.Td key={heading} px={TIGHT} visibleFrom={minor ? "sm" : undefined}>
            {cell(entry, change)}
          </Table.Td>
        ))}
        <Table.Td visibleFrom="md" c="dimmed" ff="monospace" fz="xs">
          {entry.key}
        </Table.Td>
        <Table.Td pl={0}>
          <Flex direction={direction}>
            <RowButton icon={IconPencil} label={t("editNamed", words)} onClick={() => onEdit(entry)} />
            {!isFixed?.(entry) && (
              <RowButton icon={IconArchive} label={t("retireNamed", words)} onClick={() => retire(entry)} />
            )}
          </Flex>
        </Table.Td>
      </Table.Tr>
    );
  });
  return (
    <>
      {rows.length === 0 ? (
        <Empty title={t("nothingYet")} />
      ) : (
        <Scrollable label={label}>
          <Table highlightOnHover verticalSpacing={5}>
            <Table.Thead style={{ whiteSpace: "nowrap" }}>
              <Table.Tr>
                <Table.Th w={1} pr={0}>
                  {t("order")}
                </Table.Th>
                <Table.Th>{common("name")}</Table.Th>
                {columns.map(({ heading, minor }) => (
                  <Table.Th key={heading} px={TIGHT} visibleFrom={minor ? "sm" : undefined}>
                    {heading}
                  </Table.Th>
                ))}
                <Table.Th visibleFrom="md">{t("key")}</Table.Th>
                <ActionsHeading />
              </Table.Tr>
            </Table.Thead>
            <Table.Tbody>{rows}</Table.Tbody>
          </Table>
        </Scrollable>
      )}
      <RetiredEntries entries={included.filter(({ retired }) => retired)} change={change} />
    </>
  );
}
