import { Alert, Anchor, Paper, Stack, Table } from "@mantine/core";
import { IconChartBar, IconInfoCircle } from "@tabler/icons-react";
import { lazy, type ReactNode, Suspense } from "react";
import type { ResultRow } from "../../../../model/api/recruiting/reports.ts";
import type { Chart } from "../../../../model/reports.ts";
import { Scrollable } from "../../../controls/page.tsx";
import { Empty, Loading } from "../../../controls/states.tsx";
import { useSession } from "../../../shell/session.ts";
import type { ChartProps } from "./figures.ts";
import { figureText } from "./figures.ts";
import { Funnel } from "./funnel.tsx";
import classes from "./reports.module.css";
import { t } from "./text.ts";

const AxisChart = lazy(() => import("./axis-chart.tsx"));

function Figures({ result: { heading, columns, rows, total }, onOpen }: ChartProps): ReactNode {
  const session = useSession();
  const line = (row: ResultRow, weight: number): ReactNode => (
    <Table.Tr key={row.key} fw={weight}>
      <Table.Th scope="row" fw={weight} miw={120} style={{ overflowWrap: "anywhere" }}>
        {onOpen && row.count > 0 ? (
          <Anchor component="button" ta="left" onClick={() => onOpen(row)}>
            {row.label}
          </Anchor>
        ) : (
          row.label
        )}
      </Table.Th>
      {columns.map((column, index) => (
        <Table.Td key={column.label} ta="right" style={{ whiteSpace: "nowrap" }}>
          {figureText(session, column, row.values[index])}
        </Table.Td>
      ))}
    </Table.Tr>
  );
  return (
    <Paper withBorder style={{ overflow: "hidden" }}>
      <Scrollable label={t("table")}>
        <Table horizontalSpacing="md">
          <Table.Thead>
            <Table.Tr>
              {heading ? <Table.Th>{heading}</Table.Th> : <Table.Td />}
              {columns.map(({ label }) => (
                <Table.Th key={label} ta="right">
                  {label}
                </Table.Th>
              ))}
            </Table.Tr>
          </Table.Thead>
          <Table.Tbody>{rows.map((row) => line(row, 400))}</Table.Tbody>
          <Table.Tfoot bg="var(--surface-sunken)">{line(total, 600)}</Table.Tfoot>
        </Table>
      </Scrollable>
    </Paper>
  );
}

export function ResultView({ chart, ...props }: ChartProps & { chart: Chart }): ReactNode {
  const { heading, columns, rows, total, ...flags } = props.result;
  const notes = (["narrowed", "truncated"] as const).filter((flag) => flags[flag]);
  const description = t("chartOf", { measure: columns[0]?.label, group: heading });
  return (
    <Stack>
      {notes.map((note) => (
        <Alert key={note} role="note" color="gray" p="sm" icon={<IconInfoCircle size={16} />}>
          {t(note)}
        </Alert>
      ))}
      {total.count === 0 && (
        <Paper withBorder>
          <Empty icon={IconChartBar} title={t("nothingToCount")} hint={t("nothingToCountHint")} />
        </Paper>
      )}
      {total.count > 0 && chart !== "table" && rows.length > 0 && (
        <Suspense fallback={<Loading />}>
          <Paper withBorder p="md" className={classes.chart} role="img" aria-label={description}>
            {chart === "funnel" ? <Funnel {...props} /> : <AxisChart kind={chart} {...props} />}
          </Paper>
        </Suspense>
      )}
      {total.count > 0 && <Figures {...props} />}
    </Stack>
  );
}
