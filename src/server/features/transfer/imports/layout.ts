import type { FileLayout, Mapping, Question, ReadOptions } from "../../../../model/api/transfer/imports.ts";
import { normaliseName } from "../../../../model/import/columns.ts";
import type { DateOrder, DecimalMark } from "../../../../model/import/reading.ts";
import { badField, Problem } from "../../../core/problem.ts";
import { readTable, type Table } from "../../../lib/spreadsheets/read.ts";
import { columnName, type ReadCell, type Row, textOf } from "../../../lib/spreadsheets/sheet.ts";
import { readCanonical } from "./cell-values.ts";
import { detectFormats } from "./detect-formats.ts";
import { columnMatcher } from "./match-columns.ts";
import { partsOf } from "./synonyms.ts";
import type { Target } from "./targets.ts";

const SAMPLES = 3;
const MAX_SAMPLE_LENGTH = 100;

/** A target and the file's column that fills it. A text target can be joined from several columns. */
export interface Column {
  target: Target;
  header: string;
  letter: string;
  cellIn(row: Row): ReadCell;
  dateOrder: DateOrder;
  decimalMark: DecimalMark;
  /** The latest year that a two-digit year can mean. */
  lastYear: number;
}

/** A parsed file, with the target that each of its columns fills. */
export interface Layout {
  table: Table;
  targets: Target[];
  /** For each column of the file, the key of its target. */
  keys: (string | null)[];
  columns: Column[];
  unmatched: string[];
  questions: Question[];
}

function canJoin({ key, type }: Target): boolean {
  return key !== "id" && (type === "text" || type === "long-text");
}

function toColumn({ header }: Table, target: Target, given: number[]): Column {
  const place = (index: number): number => partsOf(target.key).indexOf(normaliseName(header[index] ?? ""));
  const indexes = given.toSorted((a, b) => place(a) - place(b));
  const [first = 0] = indexes;
  if (indexes.length > 1 && !canJoin(target)) {
    const { key: field } = target;
    throw new Problem(400, "field-twice", `Only text can be joined from several columns, and ${field} is not text.`, {
      letters: given.map(columnName).join(", "),
    });
  }
  const joined = ({ cells }: Row): ReadCell => {
    const parts = indexes.flatMap((index) => cells[index] || []);
    const broken = parts.find((part) => typeof part !== "string" && part.isError);
    return broken ?? parts.map(textOf).join(target.type === "text" ? " " : "\n");
  };
  return {
    target,
    header: indexes.map((index) => header[index] || columnName(index)).join(" + "),
    letter: columnName(first),
    cellIn: indexes.length > 1 ? joined : ({ cells }) => cells[first] ?? "",
    dateOrder: "day-first",
    decimalMark: "point",
    lastYear: new Date().getUTCFullYear() + (target.key === "birthDate" ? 0 : 20),
  };
}

/** Reads a file and works out which column goes where, and how each writes its dates and numbers. */
export async function layOut(
  bytes: Buffer,
  options: ReadOptions,
  targets: Target[],
  mapping?: Mapping,
): Promise<Layout> {
  const unknown = options.columns?.find((key) => key !== "" && !targets.some((target) => target.key === key));
  if (unknown !== undefined) throw badField(unknown.slice(0, 200), "unknown-field");
  const matcher = columnMatcher(targets, mapping?.columns);
  const table = await readTable(bytes, options, matcher.isHeader);
  const { header, rows } = table;
  const keys = options.columns ? header.map((_, index) => options.columns?.[index] || null) : matcher.match(header);
  const columns = [...new Set(keys)].flatMap((key) => {
    const target = targets.find((each) => each.key === key);
    const indexes = keys.flatMap((each, index) => (each === key ? [index] : []));
    return target ? [toColumn(table, target, indexes)] : [];
  });
  const unmatched = header.flatMap((text, index) => {
    const isThere = !keys[index] && (text !== "" || rows.some(({ cells }) => cells[index]));
    return isThere ? [text || columnName(index)] : [];
  });
  return { table, targets, keys, columns, unmatched, questions: await detectFormats(table, columns, options) };
}

/** Throws if no column is recognised, or if a question about dates or numbers is unanswered. */
export function requireUnambiguous({ columns, questions, targets }: Layout): void {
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

export function describeLayout(layout: Layout, canMatch: (target: Target) => boolean): FileLayout {
  const { header, rows, ...reading } = layout.table;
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
    ...reading,
    rows: rows.length,
    columns: header.map((text, index) => ({
      letter: columnName(index),
      header: text,
      field: layout.keys[index] ?? null,
      samples: samplesOf(index),
    })),
    fields: layout.targets.map((target) => ({
      ...target,
      required: Boolean(target.required),
      canMatch: canMatch(target),
      canJoin: canJoin(target),
    })),
    questions: layout.questions,
  };
}
