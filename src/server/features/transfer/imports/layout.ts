import type {
  FileLayout,
  ImportOptions,
  Mapping,
  Question,
  ReadOptions,
} from "../../../../model/api/transfer/imports.ts";
import type { RowFaultCode } from "../../../../model/import/faults.ts";
import { badField, Problem } from "../../../core/problem.ts";
import { readTable, type Table } from "../../../lib/spreadsheets/read.ts";
import { columnName, type ReadCell, type Row, textOf } from "../../../lib/spreadsheets/sheet.ts";
import { slices } from "../../../queue/slices.ts";
import { answersIn } from "./answers.ts";
import { readCanonical } from "./cell-values.ts";
import { type Column, canJoin, toColumns } from "./columns.ts";
import { joinContinuedRows } from "./continued-rows.ts";
import { detectFormats } from "./detect-formats.ts";
import { type ColumnMatcher, columnMatcher } from "./match-columns.ts";
import { findMisshapenRows } from "./row-shapes.ts";
import type { Target } from "./targets.ts";

const SAMPLES = 3;
const MAX_SAMPLE_LENGTH = 100;
const MAX_SKIPPED_NAMED = 50;

/** A parsed file, with the target that each of its columns fills. */
export interface Layout {
  table: Table;
  targets: Target[];
  /** For each column of the file, the key of its target. */
  keys: (string | null)[];
  columns: Column[];
  unmatched: string[];
  skippedRows: number[];
  /** The rows that cannot be read as one record each. */
  misshapen: Map<Row, RowFaultCode>;
  questions: Question[];
}

/**
 * Nobody asked for another system's "Created Date", so it is taken only if that is sure to work. Otherwise it is left
 * out, and can still be chosen.
 */
async function isRiskyGuess({ table, questions }: Layout, column: Column, matcher: ColumnMatcher): Promise<boolean> {
  if (column.target.key !== "createdAt" || !matcher.isGuess(column.header, "createdAt")) return false;
  if (questions.some((each) => each.column === column.header && !each.answered)) return true;
  const now = new Date(Date.now() + 86_400_000).toISOString();
  const isBad = (cell: ReadCell): boolean => {
    const time = cell === "" ? now : (readCanonical(cell, column) ?? "");
    return time < "1971" || time > now;
  };
  for await (const slice of slices(table.rows)) if (slice.some((row) => isBad(column.cellIn(row)))) return true;
  return false;
}

/** Reads a file and works out which column goes where, and how each writes its dates and numbers. */
export async function layOut(
  bytes: Buffer,
  options: ReadOptions & Pick<ImportOptions, "answers">,
  targets: Target[],
  mapping?: Mapping,
): Promise<Layout> {
  const unknown = options.columns?.find((key) => key !== "" && !targets.some((target) => target.key === key));
  if (unknown !== undefined) throw badField(unknown.slice(0, 200), "unknown-field");
  const matcher = columnMatcher(targets, mapping?.columns);
  const read = await readTable(bytes, options, matcher.isHeader);
  const answers = answersIn(options.answers, mapping);

  async function withKeys(keys: Layout["keys"]): Promise<Layout> {
    const columns = toColumns(read, targets, keys, matcher).map((column) => ({ ...column, answers }));
    const misshapen = findMisshapenRows(read, columns);
    const table = { ...read, rows: joinContinuedRows(read, columns, misshapen) };
    const passedOver = columns.flatMap((column) => column.passedOver ?? []);
    const unmatched = table.header.flatMap((text, index) => {
      const isThere = !keys[index] && (text !== "" || table.rows.some(({ cells }) => cells[index]));
      return isThere || passedOver.includes(index) ? [text || columnName(index)] : [];
    });
    const skippedRows = table.notes.slice(0, MAX_SKIPPED_NAMED);
    const questions = await detectFormats(table, columns, options);
    return { table, targets, keys, columns, unmatched, skippedRows, misshapen, questions };
  }

  if (options.columns) return withKeys(read.header.map((_, index) => options.columns?.[index] || null));
  const layout = await withKeys(matcher.match(read));
  for (const column of layout.columns) {
    if (await isRiskyGuess(layout, column, matcher))
      return withKeys(layout.keys.map((key) => (key === column.target.key ? null : key)));
  }
  return layout;
}

/** Throws if no column is recognised, or if a question about dates or numbers is unanswered. */
export function requireUnambiguous({ table, columns, questions, targets }: Layout): void {
  if (columns.length === 0 && table.headerRow === 0) {
    const detail = "The file has no header row. Add one, or say what each column is with `columns`.";
    throw new Problem(400, "no-header", detail);
  }
  if (columns.length === 0) {
    const keys = targets.map(({ key }) => key).join(", ");
    throw new Problem(400, "no-known-columns", `No column has a known header. Use labels, or these keys: ${keys}.`);
  }
  const question = questions.find(({ answered }) => !answered);
  if (!question) return;
  const { column, option, answers } = question;
  const detail = `The column “${column}” can be read in more than one way. Say which with ${option}=${answers.join(" or ")}.`;
  throw new Problem(400, "unclear-column", detail, { column, option, answers });
}

export function describeLayout(
  layout: Layout,
  describeField: (target: Target) => Pick<FileLayout["fields"][number], "canMatch" | "creates">,
): FileLayout {
  const { header, rows, encoding, separator, sheet, sheets, headerRow } = layout.table;
  const samplesOf = (index: number): FileLayout["columns"][number]["samples"] => {
    const column = layout.columns.find(({ target }) => target.key === layout.keys[index]);
    const isOpen = layout.questions.some((each) => each.column === column?.header && !each.answered);
    const cells: ReadCell[] = [];
    for (const row of rows) if (row.cells[index] && cells.push(row.cells[index]) === SAMPLES) break;
    return cells.map((cell) => ({
      text: textOf(cell).slice(0, MAX_SAMPLE_LENGTH).toWellFormed(),
      read: column && !isOpen ? readCanonical(cell, column) : undefined,
    }));
  };
  return {
    encoding,
    separator,
    sheet,
    sheets,
    headerRow,
    rows: rows.length,
    skippedRows: layout.skippedRows,
    columns: header.map((text, index) => ({
      letter: columnName(index),
      header: text,
      field: layout.keys[index] ?? null,
      samples: samplesOf(index),
    })),
    fields: layout.targets.map((target) => ({
      key: target.key,
      label: target.label,
      required: Boolean(target.required),
      ...describeField(target),
      canJoin: canJoin(target),
    })),
    questions: layout.questions,
  };
}
