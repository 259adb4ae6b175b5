import type { ReactNode } from "react";
import classes from "./rows.module.css";

/** A ruled list, which suits a phone better than a table. Each `li` lays its children out in a line. */
export function Rows({ children }: { children: ReactNode }): ReactNode {
  return <ul className={classes.rows}>{children}</ul>;
}
