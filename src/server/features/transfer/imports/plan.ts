import type { ImportMode, ImportOptions, RowFault } from "../../../../model/api/transfer/imports.ts";
import type { Value } from "../../../../model/field-types/index.ts";
import type { Context } from "../../../core/context.ts";
import { Problem } from "../../../core/problem.ts";
import type { Row } from "../../../lib/spreadsheets/sheet.ts";
import { slices } from "../../../queue/slices.ts";
import { type CellReader, cellReader } from "./cell-values.ts";
import type { Column } from "./columns.ts";
import type { Layout } from "./layout.ts";
import { type LinkColumn, linkColumns } from "./links.ts";
import { findByKey, matchFields, matchKey } from "./lookup.ts";
import { rowFault } from "./row-faults.ts";

export interface Job {
  menu: string;
  mode: ImportMode;
  options: ImportOptions;
}

export interface ReadColumn extends Column {
  read: CellReader;
  /** For a link: whether another column of the row says which record it is. */
  hasKey?(row: Row): boolean;
}

/**
 * A layout plus the records that its rows refer to. They are looked up once for the whole file, because searching a
 * large menu is slow.
 */
export interface Plan extends Job {
  layout: Layout;
  columns: ReadColumn[];
  /** The links whose missing records are created. */
  creating: LinkColumn[];
  /** The columns that say which record a row is. */
  keyColumns: ReadColumn[];
  /** For each row, the id of the record that its key matches, or the faults in its key. A new row has no entry. */
  matches: Map<Row, string | RowFault[]>;
}

function findKeyColumns({ mode, options: { match = [] } }: Job, columns: ReadColumn[]): ReadColumn[] {
  const keys = match.length === 0 && mode === "update" ? ["id"] : [...new Set(match)];
  return keys.map((key) => {
    const column = columns.find(({ target }) => target.key === key);
    if (column) return column;
    throw new Problem(400, "no-key-column", `No column holds ${key}. Add one, or name other fields with \`match\`.`, {
      key,
    });
  });
}

async function matchRows(
  context: Context,
  { menu, mode, options }: Job,
  rows: Row[],
  keyColumns: ReadColumn[],
): Promise<Plan["matches"]> {
  const matches: Plan["matches"] = new Map();
  if (keyColumns.length === 0) return matches;
  const keys = keyColumns.map(({ target }) => target.key);
  const fields = keys.join() === "id" ? undefined : matchFields(context, menu, keys);
  const place = { header: keyColumns.map(({ header }) => header).join(" + "), letter: keyColumns[0]?.letter };
  const firsts = new Map<string, { row: Row; values: (Value | null)[] }>();
  // A row that links to a record which is yet to be created matches no stored one.
  const withNewLink = new Set<Row>();
  for await (const slice of slices(rows)) {
    for (const row of slice) {
      const faults: RowFault[] = [];
      const values = keyColumns.map((column) => {
        const reading = column.read(column.cellIn(row), row);
        if ("fault" in reading && reading.missing && options.create?.includes(column.target.key)) {
          withNewLink.add(row);
          return reading.missing;
        }
        if ("fault" in reading) faults.push(rowFault(row, column, reading.fault, reading.params));
        return "value" in reading ? reading.value : null;
      });
      const key = fields ? matchKey(context, fields, values) : String(values[0]).toLowerCase();
      const first = firsts.get(key)?.row.number;
      // A row with an empty key matches nothing, so it would be added again each time the file is imported.
      if (faults.length === 0 && values.every((value) => value === null)) faults.push(rowFault(row, place, "required"));
      if (faults.length === 0 && first) faults.push(rowFault(row, place, "repeated-key", { first }));
      if (faults.length > 0) matches.set(row, faults);
      else firsts.set(key, { row, values });
    }
  }

  const wanted = [...firsts.values()].filter(({ row }) => !withNewLink.has(row)).map(({ values }) => values);
  const found = fields && (await findByKey(context, menu, keys, wanted));
  for (const [key, { row }] of firsts) {
    const [id, another] = found ? (found.get(key) ?? []) : [key];
    if (id && (mode === "import" || !another)) matches.set(row, id);
    else if (mode === "update") matches.set(row, [rowFault(row, place, another ? "several-match" : "unknown-record")]);
  }
  return matches;
}

export async function makePlan(context: Context, job: Job, layout: Layout): Promise<Plan> {
  const links = await linkColumns(context, layout);
  const columns = layout.columns.flatMap((column): ReadColumn[] => {
    const key = column.target.keyOf?.link.key ?? column.target.key;
    const link = links.find(({ target }) => target.key === key);
    if (!link) return [{ ...column, read: cellReader(context, column) }];
    return link.indexes === column.indexes ? [link] : [];
  });
  const creating = links.filter(({ target }) => job.options.create?.includes(target.key));
  const keyColumns = findKeyColumns(job, columns);
  const matches = await matchRows(context, job, layout.table.rows, keyColumns);
  return { ...job, layout, columns, creating, keyColumns, matches };
}
