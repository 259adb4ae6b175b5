import { Box } from "@mantine/core";
import type { ReactNode } from "react";
import type { Block } from "../../../../model/document-layout.ts";
import classes from "./sheet.module.css";
import { t } from "./text.ts";

/** A document drawn in the page, since phones show no PDF inside one. */
export function Sheet({ blocks, logo }: { blocks: Block[]; logo: ReactNode }): ReactNode {
  const lines = blocks.map((block, line) => ({ ...block, line }));
  return (
    <Box role="group" aria-label={t("preview")} tabIndex={0} className={`${classes.desk} mantine-focus-auto`}>
      <div className={classes.sheet}>
        {lines.map(({ line, kind, text, value }) => (
          <div key={line} className={classes[kind]}>
            <div>{kind.startsWith("logo") ? logo : text}</div>
            {value !== undefined && <div>{value}</div>}
          </div>
        ))}
      </div>
    </Box>
  );
}
