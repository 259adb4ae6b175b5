import { Fragment, type ReactNode } from "react";
import type { RecordView } from "../../../../model/api/records.ts";
import type { Column } from "../../../controls/fields/columns.ts";
import { Cell } from "../cell.tsx";
import classes from "../records.module.css";

export function Facts({ record, columns }: { record: RecordView; columns: Column[] }): ReactNode {
  return (
    <dl className={classes.facts}>
      {columns.map((column) => (
        <Fragment key={column.key}>
          <dt>{column.label}</dt>
          <dd>
            <Cell record={record} column={column} />
          </dd>
        </Fragment>
      ))}
    </dl>
  );
}
