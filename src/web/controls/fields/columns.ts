import { activeFields, type Field, type FieldTypeName, findRecordMenu } from "../../../model/catalog.ts";
import { fieldAction } from "../../../model/permissions.ts";
import { SYSTEM_FIELDS } from "../../../model/system-fields.ts";
import type { Session } from "../../shell/session.ts";
import { named } from "../../text/define.ts";

/** A field or a system field, to show, filter or sort by. */
export interface Column {
  key: string;
  label: string;
  type: FieldTypeName;
  /** Absent for a system field. */
  field?: Field;
}

/** Every column of a menu, whoever is looking. */
export function allColumns({ catalog }: Session, menuKey: string): Column[] {
  const menu = findRecordMenu(catalog, menuKey);
  if (!menu) return [];
  const system = Object.entries(SYSTEM_FIELDS).filter(([key]) => key !== "phase" || menu.phases.length > 0);
  return [
    ...activeFields(menu).map((field) => ({ key: field.key, label: named(field.label), type: field.type, field })),
    ...system.map(([key, { label, type }]) => ({ key, label: named(label), type })),
  ];
}

/** The columns worth offering: those that the user may see on at least some records. */
export function usableColumns(session: Session, menu: string): Column[] {
  return allColumns(session, menu).filter(({ field }) => {
    if (!field) return true;
    return (
      (field.list || session.may(menu, "detail")) &&
      (!field.protected || session.may(menu, fieldAction(field.key, "view")))
    );
  });
}
