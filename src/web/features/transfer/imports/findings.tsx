import { Button, Group, Table, Text } from "@mantine/core";
import { type ReactNode, useState } from "react";
import type { RowFault } from "../../../../model/api/transfer/imports.ts";
import { rowFaultText } from "../../../../model/import/faults.ts";
import { common } from "../../../text/common.ts";
import { joinList, language } from "../../../text/define.ts";
import { t } from "./text.ts";

const FAULTS_AT_FIRST = 20;

type Count = "rows" | "created" | "updated" | "existing" | "unchanged" | "flagged" | "rejected" | "administrators";

/** A count that is undefined is left out. */
export function Counts({ counts }: { counts: Partial<Record<Count, number>> }): ReactNode {
  const shown = (Object.keys(counts) as Count[]).filter((key) => counts[key] !== undefined);
  return (
    <Group component="dl" gap="xl" m={0} style={{ rowGap: 8 }}>
      {shown.map((key) => (
        <div key={key}>
          <Text component="dt" c="dimmed" fz="xs">
            {t(`count.${key}`)}
          </Text>
          <Text component="dd" fz="xl" fw={600} c={key === "rejected" && counts[key] ? "red" : undefined}>
            {counts[key]?.toLocaleString(language())}
          </Text>
        </div>
      ))}
    </Group>
  );
}

export function SkippedRows({ rows = [] }: { rows?: number[] }): ReactNode {
  return rows.length > 0 && <Text c="dimmed">{t("skippedRows", { rows: joinList(rows.map(String)) })}</Text>;
}

export function FaultTable({ faults }: { faults: RowFault[] }): ReactNode {
  const [shown, setShown] = useState(FAULTS_AT_FIRST);
  if (faults.length === 0) return null;
  return (
    <div>
      <Table aria-label={t("faults")} withTableBorder>
        <Table.Thead>
          <Table.Tr>
            <Table.Th w={1}>{t("row")}</Table.Th>
            <Table.Th w="28%">{t("column")}</Table.Th>
            <Table.Th>{t("fault")}</Table.Th>
          </Table.Tr>
        </Table.Thead>
        <Table.Tbody>
          {faults.slice(0, shown).map((fault) => {
            const text = rowFaultText(fault, language()) ?? fault.message;
            return (
              <Table.Tr key={`${fault.row} ${fault.letter} ${fault.message}`}>
                <Table.Td>{fault.row}</Table.Td>
                <Table.Td miw={104} style={{ overflowWrap: "anywhere" }}>
                  {[fault.letter, fault.column ?? t("wholeRow")].filter(Boolean).join(" · ")}
                </Table.Td>
                <Table.Td style={{ overflowWrap: "anywhere" }}>{text.charAt(0).toUpperCase() + text.slice(1)}</Table.Td>
              </Table.Tr>
            );
          })}
        </Table.Tbody>
      </Table>
      {faults.length > shown && (
        <Button variant="subtle" mt="xs" onClick={() => setShown(shown * 3)}>
          {common("showMore")}
        </Button>
      )}
    </div>
  );
}
