import { Table } from "@mantine/core";
import type { ReactNode } from "react";
import { ActionsHeading, Scrollable } from "./page.tsx";
import classes from "./stacking-table.module.css";

interface StackingTableProps {
  label: string;
  /** A cell's text breaks anywhere, so a column of text needs a `minWidth` width in pixels. */
  columns: { heading: string; minWidth?: number }[];
  hasActions?: boolean;
  children: ReactNode;
}

/**
 * On a phone each row becomes a block, and its cells run on from one another. A cell with `data-line`
 * takes a line of its own, and one with `data-label` does so behind that label.
 */
export function StackingTable({ label, columns, hasActions, children }: StackingTableProps): ReactNode {
  return (
    <Scrollable label={label}>
      <Table className={classes.table}>
        <Table.Thead>
          <Table.Tr>
            {[...columns.entries()].map(([place, { heading, minWidth }]) => (
              <Table.Th key={place} miw={minWidth}>
                {heading}
              </Table.Th>
            ))}
            {hasActions && <ActionsHeading />}
          </Table.Tr>
        </Table.Thead>
        <Table.Tbody>{children}</Table.Tbody>
      </Table>
    </Scrollable>
  );
}
