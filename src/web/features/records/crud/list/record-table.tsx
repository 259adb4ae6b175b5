import { Checkbox, Menu, Table, UnstyledButton } from "@mantine/core";
import { IconArrowDown, IconArrowUp, IconPencil } from "@tabler/icons-react";
import { type Dispatch, memo, type ReactNode, type SetStateAction } from "react";
import type { RecordView } from "../../../../../model/api/records/records.ts";
import { RowMenu } from "../../../../controls/action-menus.tsx";
import type { Column } from "../../../../controls/fields/columns.ts";
import { Link } from "../../../../controls/link.tsx";
import { ActionsHeading } from "../../../../controls/page.tsx";
import { RecordLink, titleOf } from "../../../../controls/record-link.tsx";
import { recordPath } from "../../../../shell/location.ts";
import { common } from "../../../../text/common.ts";
import { alignmentOf, Cell } from "../cell.tsx";
import { RecordMenuItems } from "../record-menu-items.tsx";
import classes from "../table.module.css";
import { t } from "../text.ts";

type SetTicked = Dispatch<SetStateAction<string[]>>;

interface Sorting {
  sort: string | undefined;
  onSort(sort: string | undefined): void;
}

/** Each click goes on to the next of ascending, descending and the usual order. */
function SortHeader({ column, sort, onSort }: Sorting & { column: Column }): ReactNode {
  const { key, label } = column;
  const cycle = [
    { sort: key, direction: "ascending", icon: <IconArrowUp size={12} /> },
    { sort: `-${key}`, direction: "descending", icon: <IconArrowDown size={12} /> },
  ] as const;
  const step = cycle.findIndex((each) => each.sort === sort);
  return (
    <Table.Th aria-sort={cycle[step]?.direction} ta={alignmentOf(column)}>
      <UnstyledButton className={classes.sort} onClick={() => onSort(cycle[step + 1]?.sort)}>
        <span title={label}>{label}</span>
        {cycle[step]?.icon}
      </UnstyledButton>
    </Table.Th>
  );
}

interface RowProps {
  record: RecordView;
  columns: Column[];
  isTicked: boolean;
  setTicked: SetTicked;
}

// Memoised, so that a tick does not redraw the thousands of rows that "Show more" can add up to.
const Row = memo(function Row({ record, columns, isTicked, setTicked }: RowProps): ReactNode {
  const toggle = (): void =>
    setTicked((ids) => (isTicked ? ids.filter((id) => id !== record.id) : [...ids, record.id]));
  return (
    <Table.Tr data-ticked={isTicked || undefined}>
      <Table.Td className={classes.narrow} pr={0}>
        <Checkbox
          size="xs"
          aria-label={t("tickRow", { title: titleOf(record) })}
          checked={isTicked}
          onChange={toggle}
        />
      </Table.Td>
      <Table.Td className={classes.title} title={titleOf(record)}>
        <RecordLink target={record} />
      </Table.Td>
      {columns.map((column) => (
        <Table.Td key={column.key} ta={alignmentOf(column)}>
          <Cell record={record} column={column} />
        </Table.Td>
      ))}
      <Table.Td className={classes.narrow}>
        <RowMenu name={titleOf(record)}>
          {record.can.includes("edit") && (
            <Menu.Item component={Link} href={`${recordPath(record)}/edit`} leftSection={<IconPencil size={16} />}>
              {common("edit")}
            </Menu.Item>
          )}
          <RecordMenuItems record={record} />
        </RowMenu>
      </Table.Td>
    </Table.Tr>
  );
});

interface RecordTableProps extends Sorting {
  records: RecordView[];
  title: Column;
  columns: Column[];
  ticked: string[];
  setTicked: SetTicked;
}

export function RecordTable({ records, title, columns, ticked, setTicked, ...sorting }: RecordTableProps): ReactNode {
  const tickedIds = new Set(ticked);
  const areAllTicked = ticked.length === records.length;
  return (
    <Table className={classes.table} data-list>
      <Table.Thead>
        <Table.Tr>
          <Table.Td className={classes.narrow} pr={0}>
            <Checkbox
              size="xs"
              aria-label={t("tickAll")}
              checked={areAllTicked}
              indeterminate={ticked.length > 0 && !areAllTicked}
              onChange={() => setTicked(areAllTicked ? [] : records.map(({ id }) => id))}
            />
          </Table.Td>
          {[title, ...columns].map((column, index) => (
            <SortHeader key={index === 0 ? "" : column.key} column={column} {...sorting} />
          ))}
          <ActionsHeading />
        </Table.Tr>
      </Table.Thead>
      <Table.Tbody>
        {records.map((record) => (
          <Row
            key={record.id}
            record={record}
            columns={columns}
            isTicked={tickedIds.has(record.id)}
            setTicked={setTicked}
          />
        ))}
      </Table.Tbody>
    </Table>
  );
}
