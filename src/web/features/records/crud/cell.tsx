import type { ReactNode } from "react";
import type { RecordView } from "../../../../model/api/records/records.ts";
import type { Column } from "../../../controls/fields/columns.ts";
import { FieldValue } from "../../../controls/fields/field-value.tsx";
import { PhaseBadge } from "../../../controls/record-link.tsx";
import { useSession } from "../../../shell/session.ts";

export function alignmentOf({ type }: Column): "right" | undefined {
  return type === "currency" || type === "number" ? "right" : undefined;
}

/** A field or a system field of a record. */
export function Cell({ record, column }: { record: RecordView; column: Column }): ReactNode {
  const { userName, departmentName, formatTime } = useSession();
  if (column.field) return <FieldValue record={record} field={column.field} />;
  if (column.key === "phase") return <PhaseBadge menu={record.menu} phase={record.phase} />;
  if (column.key === "owner") return userName(record.owner);
  if (column.key === "department") return departmentName(record.department);
  return formatTime(column.key === "createdAt" ? record.createdAt : record.updatedAt);
}
