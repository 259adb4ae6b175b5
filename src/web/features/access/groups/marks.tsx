import { Badge } from "@mantine/core";
import type { ReactNode } from "react";
import { permissionName } from "../../../controls/previews/wording.ts";
import { useSession } from "../../../shell/session.ts";
import classes from "./groups.module.css";
import { t } from "./text.ts";

/** Marks a tab, a menu or a row that holds an unsaved change. The footer says the same in words. */
export function ChangeDot(): ReactNode {
  return <span className={classes.dot} title={t("unsaved")} aria-hidden />;
}

/** Marks a row that gets around another which the group's members lack. */
export function SideDoorMark({ bypassed }: { bypassed: string }): ReactNode {
  const name = permissionName(useSession().catalog, bypassed);
  return (
    <Badge color="yellow" size="sm" title={t("sideDoorHint", { name })}>
      {t("sideDoor")}
    </Badge>
  );
}
