import { Table } from "@mantine/core";
import type { ReactNode } from "react";
import type { RecordView } from "../../../../model/api/records/records.ts";
import type { Column } from "../../../controls/fields/columns.ts";
import { Scrollable } from "../../../controls/page.tsx";
import { RecordLink, titleOf } from "../../../controls/record-link.tsx";
import { alignmentOf, Cell } from "./cell.tsx";
import classes from "./table.module.css";
import { linkedIds, useSummaries } from "./use-summaries.ts";

export interface SummaryColumn extends Column {
  /** A link field. The column is then one of the record that it points to. */
  via?: string;
}

interface SummaryTableProps {
  /** The heading of the title column. */
  label: string;
  records: RecordView[];
  columns: SummaryColumn[];
}

/** Records to read and open, without a list's ticks, sorting and menus. */
export function SummaryTable({ label, records, columns }: SummaryTableProps): ReactNode {
  const linked = useSummaries(columns.some(({ via }) => via) ? linkedIds(records) : []);
  return (
    <Scrollable label={label}>
      <Table className={classes.table} data-summary>
        <Table.Thead>
          <Table.Tr>
            <Table.Th>{label}</Table.Th>
            {columns.map((column) => (
              <Table.Th key={`${column.via} ${column.key}`} ta={alignmentOf(column)}>
                {column.label}
              </Table.Th>
            ))}
          </Table.Tr>
        </Table.Thead>
        <Table.Tbody>
          {records.map((record) => (
            <Table.Tr key={record.id}>
              <Table.Td className={classes.title} title={titleOf(record)}>
                <RecordLink target={record} />
              </Table.Td>
              {columns.map((column) => {
                const { via, key } = column;
                const source = via ? linked.find(({ id }) => id === record.values[via]) : record;
                return (
                  <Table.Td key={`${via} ${key}`} ta={alignmentOf(column)}>
                    {source && <Cell record={source} column={column} />}
                  </Table.Td>
                );
              })}
            </Table.Tr>
          ))}
        </Table.Tbody>
      </Table>
    </Scrollable>
  );
}
