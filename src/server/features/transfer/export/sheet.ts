import type { RecordView } from "../../../../model/api/records/records.ts";
import { type Field, optionsOf, type RecordMenu } from "../../../../model/catalog.ts";
import { FIELD_TYPES, type Value } from "../../../../model/field-types/index.ts";
import { columnHeader, columnsOf, DELETED, RESTRICTED } from "../../../../model/import/columns.ts";
import type { SystemField } from "../../../../model/system-fields.ts";
import { wallClock } from "../../../../model/time.ts";
import type { Context } from "../../../core/context.ts";
import { badField } from "../../../core/problem.ts";
import { checkSearch, queryVisible } from "../../../guard/index.ts";
import type { Cell } from "../../../lib/spreadsheets/write.ts";
import { departmentCell, userCell } from "./directory-cells.ts";

export interface SheetColumn {
  key: string;
  header: string;
  cellOf(record: RecordView): Cell;
}

function valueCell(context: Context, field: Field): (value: Value, record: RecordView) => Cell {
  const { workspace, actor } = context;
  const { company, catalog } = workspace;
  const display = { ...company, language: actor.language, options: optionsOf(catalog, field) };
  switch (field.type) {
    case "number":
      return Number;
    case "currency":
      return (value) => ({ decimal: String(value) });
    case "date":
      return (value) => ({ date: String(value) });
    case "date-time":
      return (value) => ({ dateTime: wallClock(String(value), company.timeZone) });
    case "user": {
      const nameOf = userCell(context);
      return (value) => nameOf(String(value));
    }
    case "link":
      return (_, { links }) => {
        const link = links[field.key];
        if (link && "id" in link) return link.title ?? link.id;
        return (link?.deleted ? DELETED : RESTRICTED)[actor.language];
      };
    default:
      return (value) => FIELD_TYPES[field.type].format(value, display);
  }
}

function fieldCell(context: Context, field: Field): SheetColumn["cellOf"] {
  const write = valueCell(context, field);
  return (record) => {
    const value = record.values[field.key];
    return value === undefined ? null : write(value, record);
  };
}

function systemCells(context: Context, menu: RecordMenu): Record<SystemField | "id", SheetColumn["cellOf"]> {
  const { workspace, actor } = context;
  const { company } = workspace;
  const [nameUser, nameDepartment] = [userCell(context), departmentCell(context)];
  return {
    id: ({ id }) => id,
    phase: ({ phase }) => menu.phases.find(({ key }) => key === phase)?.label[actor.language] ?? phase,
    owner: ({ owner }) => nameUser(owner),
    department: ({ department }) => department && nameDepartment(department),
    createdAt: ({ createdAt }) => ({ dateTime: wallClock(createdAt, company.timeZone) }),
    updatedAt: ({ updatedAt }) => ({ dateTime: wallClock(updatedAt, company.timeZone) }),
  };
}

/** The id and every column that the actor may see somewhere, or the id and the chosen ones, in the actor's language. */
export function sheetColumns(context: Context, through: string, menu: RecordMenu, chosen?: string[]): SheetColumn[] {
  const cells = new Map([
    ...Object.entries(systemCells(context, menu)),
    ...queryVisible(context, through).viewableFields.map((field) => [field.key, fieldCell(context, field)] as const),
  ]);
  const usual = columnsOf(menu).flatMap(({ key }) => (key !== "phase" || menu.phases.length > 0 ? key : []));
  for (const key of chosen ?? []) {
    if (key.startsWith("-")) throw badField(key, "unknown-field");
    // Whatever cannot be sorted by, being unknown or protected, cannot be exported either.
    checkSearch(context, through, { sort: key });
  }
  return [...new Set(["id", ...(chosen ?? usual)])].flatMap((key) => {
    const cellOf = cells.get(key);
    return cellOf ? { key, header: columnHeader(menu, key, context.actor.language), cellOf } : [];
  });
}
