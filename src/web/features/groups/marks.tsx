import type { ReactNode } from "react";
import classes from "./groups.module.css";
import { t } from "./text.ts";

/** Marks a tab, a menu or a row that holds an unsaved change. The footer says the same in words. */
export function ChangeDot(): ReactNode {
  return <span className={classes.dot} title={t("unsaved")} aria-hidden />;
}
