import { Fragment, lazy, type ReactNode, Suspense } from "react";
import type { RecordView } from "../../../../../model/api/records/records.ts";
import type { Column } from "../../../../controls/fields/columns.ts";
import { Cell } from "../cell.tsx";
import classes from "./detail.module.css";

/** It brings the rules of every country's numbers, which the page should not wait for. */
const PhoneLink = lazy(() => import("./phone-link.tsx"));

function Fact({ record, column }: { record: RecordView; column: Column }): ReactNode {
  const cell = <Cell record={record} column={column} />;
  const number = column.type === "phone" && record.values[column.key];
  if (!number) return cell;
  return (
    <Suspense fallback={cell}>
      <PhoneLink number={String(number)}>{cell}</PhoneLink>
    </Suspense>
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
