import { Box, Text } from "@mantine/core";
import { Fragment, type ReactNode } from "react";
import { useSession } from "../../../shell/session.ts";
import type { ChartProps } from "./figures.ts";
import { figureText } from "./figures.ts";
import classes from "./reports.module.css";
import { t } from "./text.ts";

/** Drawn by hand, because the rates belong between the steps and an empty step must keep its place. */
export function Funnel({ result: { rows, columns }, onOpen }: ChartProps): ReactNode {
  const session = useSession();
  const widest = Math.max(...rows.map(({ values }) => Number(values[0])));
  const rateAt = columns.findIndex(({ type }) => type === "percent");
  return (
    <div className={classes.funnel}>
      {rows.map((row) => {
        const rate = row.values[rateAt];
        return (
          <Fragment key={row.key}>
            {rate && (
              <div className={classes.rate}>{t("goOn", { rate: figureText(session, columns[rateAt], rate) })}</div>
            )}
            <Text className={classes.stepName}>{row.label}</Text>
            <Box
              className={classes.step}
              w={`${widest > 0 ? (Math.max(0, Number(row.values[0])) / widest) * 100 : 0}%`}
              style={{ cursor: onOpen && "pointer" }}
              onClick={() => onOpen?.(row)}
            />
            <Text fw={600} ta="right">
              {figureText(session, columns[0], row.values[0])}
            </Text>
          </Fragment>
        );
      })}
    </div>
  );
}
