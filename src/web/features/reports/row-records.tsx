import { Button, Group, Stack, Table, Text } from "@mantine/core";
import type { ReactNode } from "react";
import type { Definition, ResultRow, RowRecords } from "../../../model/api/reports.ts";
import { findMenu, findRecordMenu } from "../../../model/catalog.ts";
import { path } from "../../api/client.ts";
import { usePages } from "../../api/hooks.ts";
import { Dialog } from "../../controls/dialog.tsx";
import { usableColumns } from "../../controls/fields/columns.ts";
import { Link } from "../../controls/link.tsx";
import { Scrollable } from "../../controls/page.tsx";
import { RecordLink } from "../../controls/record-link.tsx";
import { ShowMore } from "../../controls/show-more.tsx";
import { Loaded } from "../../controls/states.tsx";
import { withQuery } from "../../shell/location.ts";
import { useSession } from "../../shell/session.ts";
import { named } from "../../text/define.ts";
import { Cell, isNumeric } from "../records/cell.tsx";
import { usualColumns } from "../records/list/list-state.ts";
import classes from "../records/records.module.css";
import { t as listText } from "../records/text.ts";
import { t } from "./text.ts";

interface RowRecordsProps {
  report: string;
  definition: Definition;
  row: ResultRow;
  onClose(): void;
}

/** The records that one row counts, with the fields that it adds up. */
export function RowRecordsDialog({ report, definition: { menu, measures }, row, onClose }: RowRecordsProps): ReactNode {
  const session = useSession();
  const pages = usePages<RowRecords>(path`/reports/${report}/records`, { row: row.key });
  const [through, stored] = [findMenu(session.catalog, menu), findRecordMenu(session.catalog, menu)];
  if (!through || !stored) return null;
  const usable = usableColumns(session, menu);
  const usual = usualColumns(usable, { stored });
  const columns = usable.filter(
    (column) => usual.includes(column) || measures.some((each) => "field" in each && each.field === column.key),
  );
  const filters = pages.data?.filters;
  return (
    <Dialog title={row.label} size={1040} onClose={onClose}>
      <Stack gap="xs">
        <Group justify="space-between" mih={30}>
          <Text c="dimmed">{`${named(through.label)} · ${listText("count", { total: row.count })}`}</Text>
          {filters && (
            <Button
              component={Link}
              href={withQuery(`/records/${menu}`, { filters: JSON.stringify(filters) })}
              variant="default"
              size="xs"
            >
              {t("openInList")}
            </Button>
          )}
        </Group>
        <Loaded query={pages}>
          {({ items }) => (
            <Scrollable label={row.label}>
              <Table className={classes.table}>
                <Table.Thead>
                  <Table.Tr>
                    <Table.Th>{named(through.label)}</Table.Th>
                    {columns.map((column) => (
                      <Table.Th key={column.key} ta={isNumeric(column) ? "right" : undefined}>
                        {column.label}
                      </Table.Th>
                    ))}
                  </Table.Tr>
                </Table.Thead>
                <Table.Tbody>
                  {items.map((record) => (
                    <Table.Tr key={record.id}>
                      <Table.Td className={classes.title}>
                        <RecordLink target={record} />
                      </Table.Td>
                      {columns.map((column) => (
                        <Table.Td key={column.key} ta={isNumeric(column) ? "right" : undefined}>
                          <Cell record={record} column={column} />
                        </Table.Td>
                      ))}
                    </Table.Tr>
                  ))}
                </Table.Tbody>
              </Table>
            </Scrollable>
          )}
        </Loaded>
        <ShowMore query={pages} />
      </Stack>
    </Dialog>
  );
}
