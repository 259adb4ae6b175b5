import "@mantine/charts/styles.css";
import { BarChart, LineChart } from "@mantine/charts";
import { Text } from "@mantine/core";
import type { MouseEvent, ReactNode } from "react";
import type { ResultRow } from "../../../../model/api/recruiting/reports.ts";
import { ROW } from "../../../../model/reports.ts";
import { useSession } from "../../../shell/session.ts";
import { language } from "../../../text/define.ts";
import type { ChartProps } from "./figures.ts";
import { figureText } from "./figures.ts";
import { t } from "./text.ts";

const MAX_BARS = 20;
const BAR_HEIGHT = 32;
const HEIGHT = 280;

/** Bars lie on their side, which leaves room for names, unless they run along time. */
export default function AxisChart({ kind, result, onOpen }: ChartProps & { kind: "bar" | "line" }): ReactNode {
  const session = useSession();
  const [column] = result.columns;
  const isSideways = kind === "bar" && !result.isTimeline;
  const plotted = result.rows.filter(({ key }) => !result.isTimeline || key !== ROW.empty);
  const rows = isSideways ? plotted.slice(0, MAX_BARS) : plotted;
  const compact = new Intl.NumberFormat(language(), { notation: "compact", maximumFractionDigits: 1 });
  const figureAxis = {
    tickFormatter: (value: number) => compact.format(value),
    allowDecimals: rows.some(({ values }) => values[0]?.includes(".")),
  };
  const frame = {
    onClick({ activeIndex }: { activeIndex?: number | string | null }) {
      const row = rows[Number(activeIndex ?? -1)];
      if (row) onOpen?.(row);
    },
    style: { cursor: onOpen && "pointer" },
    margin: { top: 8, right: 24 },
  };
  const shared = {
    data: rows.map((row) => ({ row, label: row.label, value: row.values[0] === null ? null : Number(row.values[0]) })),
    dataKey: "label",
    series: [{ name: "value", label: column?.label, color: "var(--series)" }],
    valueFormatter: (value: number) => figureText(session, column, String(value)),
    textColor: "var(--mantine-color-dimmed)",
    gridColor: "var(--mantine-color-default-border)",
    // The table is the way in for keyboards and screen readers.
    accessibilityLayer: false,
  };
  if (kind === "line") {
    return <LineChart {...shared} h={HEIGHT} curveType="linear" yAxisProps={figureAxis} lineChartProps={frame} />;
  }
  // The chart learns its active row a moment after the pointer arrives, which is too late for a tap.
  const barProps = {
    onClick({ payload }: { payload?: { row: ResultRow } }, _: number, event: MouseEvent) {
      event.stopPropagation();
      if (payload) onOpen?.(payload.row);
    },
  };
  const bars = { ...shared, barProps, barChartProps: frame, maxBarWidth: 48, cursorFill: "var(--surface-hover)" };
  if (!isSideways) return <BarChart {...bars} h={HEIGHT} yAxisProps={figureAxis} />;
  return (
    <>
      <BarChart
        {...bars}
        h={rows.length * BAR_HEIGHT + 48}
        orientation="vertical"
        gridAxis="y"
        xAxisProps={figureAxis}
        yAxisProps={{ width: 132, interval: 0, tickFormatter: shorten }}
      />
      {plotted.length > rows.length && (
        <Text size="xs" c="dimmed" ta="right">
          {t("firstBars", { count: rows.length })}
        </Text>
      )}
    </>
  );
}

/** To about the width of the axis, where a Japanese character takes the room of two letters. */
function shorten(name: string): string {
  const characters = [...name];
  const room = /[^\u0020-\u024f]/.test(name) ? 9 : 18;
  return characters.length > room ? `${characters.slice(0, room - 1).join("")}…` : name;
}
