import { Anchor } from "@mantine/core";
import { Fragment, type ReactNode } from "react";
import type { RecordView } from "../../../../../model/api/records/records.ts";
import type { Column } from "../../../../controls/fields/columns.ts";
import { Cell } from "../cell.tsx";
import classes from "./detail.module.css";

/** A number with an extension or a remark would be dialled wrongly. */
const DIALLABLE = /^\+?[\d ().-]+$/;

/** A phone number can be called. */
function Fact({ record, column }: { record: RecordView; column: Column }): ReactNode {
  const cell = <Cell record={record} column={column} />;
  const number = column.type === "phone" && String(record.values[column.key] ?? "").normalize("NFKC");
  return number && DIALLABLE.test(number) ? (
    <Anchor href={`tel:${number.replace(/[^+\d]/g, "")}`}>{cell}</Anchor>
  ) : (
    cell
  );
}

export function Facts({ record, columns }: { record: RecordView; columns: Column[] }): ReactNode {
  return (
    <dl className={classes.facts}>
      {columns.map((column) => (
        <Fragment key={column.key}>
          <dt>{column.label}</dt>
          <dd>
            <Fact record={record} column={column} />
          </dd>
        </Fragment>
      ))}
    </dl>
  );
}
