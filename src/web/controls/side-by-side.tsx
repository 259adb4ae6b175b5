import type { ReactNode } from "react";
import classes from "./side-by-side.module.css";

/** A wide column and a narrow one, which stand one above the other where there is no room for both. */
export function SideBySide({ narrow, children }: { narrow: "first" | "last"; children: ReactNode }): ReactNode {
  return (
    <div className={classes.columns} data-narrow={narrow}>
      {children}
    </div>
  );
}
