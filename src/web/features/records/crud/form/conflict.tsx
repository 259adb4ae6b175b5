import { Alert, Button, Group, Table, Text } from "@mantine/core";
import type { ReactNode } from "react";
import type { RecordView } from "../../../../../model/api/records/records.ts";
import { isSameValue } from "../../../../../model/field-types/index.ts";
import { allColumns } from "../../../../controls/fields/columns.ts";
import { useSession } from "../../../../shell/session.ts";
import { Cell } from "../cell.tsx";
import { t } from "../text.ts";
import { type Entries, entriesOf } from "./entries.ts";

interface ConflictProps {
  /** The record as it was when the form opened, and as it is now. */
  opened: RecordView;
  latest: RecordView;
  typed: Entries;
  onUseTheirs(key: string): void;
}

/** What someone else saved meanwhile. Where both changed a field, the form keeps what was typed. */
export function Conflict({ opened, latest, typed, onUseTheirs }: ConflictProps): ReactNode {
  const [before, after] = [entriesOf(opened), entriesOf(latest)];
  const changed = allColumns(useSession(), latest.menu).filter(({ key }) => !isSameValue(before[key], after[key]));
  return (
    <Alert color="yellow" title={t("conflictTitle")}>
      <Text>{t("conflictBody")}</Text>
      {changed.length > 0 && (
        <Table mt="xs" horizontalSpacing={4}>
          <Table.Thead>
            <Table.Tr>
              <Table.Th>{t("conflictField")}</Table.Th>
              <Table.Th>{t("conflictTheirs")}</Table.Th>
            </Table.Tr>
          </Table.Thead>
          <Table.Tbody>
            {changed.map((column) => (
              <Table.Tr key={column.key}>
                <Table.Td miw={80}>{column.label}</Table.Td>
                <Table.Td>
                  <Group justify="space-between" gap={4}>
                    <Text style={{ whiteSpace: "pre-wrap" }} component="div">
                      {after[column.key] === undefined ? t("emptyValue") : <Cell record={latest} column={column} />}
                    </Text>
                    {column.key in typed && !isSameValue(typed[column.key], after[column.key]) && (
                      <Button variant="default" size="xs" onClick={() => onUseTheirs(column.key)}>
                        {t("useTheirs")}
                      </Button>
                    )}
                  </Group>
                </Table.Td>
              </Table.Tr>
            ))}
          </Table.Tbody>
        </Table>
      )}
    </Alert>
  );
}
