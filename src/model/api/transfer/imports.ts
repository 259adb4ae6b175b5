import { z } from "zod";
import {
  DATE_ORDERS,
  DECIMAL_MARKS,
  ENCODINGS,
  type Encoding,
  IMPORT_LIMITS,
  MAX_SAVED_ANSWERS,
  SEPARATORS,
  type Separator,
} from "../../import/reading.ts";
import { ById, CommaList, collection, Id, Name } from "../common.ts";
import type { Contracts } from "../contract.ts";
import { Queued } from "../platform/tasks.ts";
import { ByMenu } from "../records/records.ts";

const EncodingName = z.enum(Object.keys(ENCODINGS) as Encoding[]);
const SeparatorName = z.enum(Object.keys(SEPARATORS) as Separator[]);
const Labels = z.object({ en: z.string(), ja: z.string() });

export type ImportMode = "import" | "update";

/** Overrides what is detected about a file's format. */
export const ReadOptions = z.object({
  filename: z
    .string()
    .max(255)
    .optional()
    .describe("Shown in the history. The bytes alone decide how the file is read."),
  sheet: z.string().max(200).optional(),
  encoding: EncodingName.optional(),
  separator: SeparatorName.optional(),
  headerRow: z.coerce.number().int().min(1).max(IMPORT_LIMITS.rows).optional(),
  noHeader: z.stringbool().optional().describe("The first row is a record. `columns` then says what each column is."),
  dateOrder: z.enum(DATE_ORDERS).optional().describe("For a column of dates that does not settle its own order."),
  decimalMark: z.enum(DECIMAL_MARKS).optional().describe("For a column of numbers that does not settle its own."),
  columns: z
    .string()
    .max(12_000)
    .transform((text) => text.split(","))
    .optional()
    .describe("A field key for each column in turn, comma-separated; an empty one leaves the column out."),
  mapping: Id.optional().describe("The id of one of the caller's saved mappings."),
});
export type ReadOptions = z.infer<typeof ReadOptions>;

const Preview = z.stringbool().default(false).describe("Does everything and then takes it back.");

export const ImportOptions = ReadOptions.extend({
  match: CommaList.optional().describe("The fields that together identify a record, comma-separated."),
  badRows: z.enum(["stop", "skip"]).default("stop").describe("With stop, one bad row keeps the whole file out."),
  blanks: z.enum(["keep", "clear"]).default("keep").describe("What an empty cell does in an update."),
  answers: z
    .string()
    .max(12_000)
    .transform((text) => text.split(",").filter(Boolean))
    .optional()
    .describe(
      "For the layout's `unknownValues`, comma-separated: the `id`, a colon, and an option's key, a user's or a department's id, or nothing for a blank.",
    ),
  create: CommaList.optional().describe("In an import, the link fields whose missing records are created."),
  preview: Preview,
});
export type ImportOptions = z.infer<typeof ImportOptions>;

/** An ambiguous column, such as dates like 1/2/2026. Setting `option` to one of the `answers` settles it. */
export const Question = z.object({
  option: z.enum(["dateOrder", "decimalMark"]),
  column: z.string(),
  example: z.string(),
  answers: z.array(z.string()),
  answered: z.boolean(),
});
export type Question = z.infer<typeof Question>;

/** A text in a column of options, users or departments that names none of them, or several. */
export const UnknownValue = z.object({
  id: z.string(),
  field: z.string(),
  text: z.string(),
  rows: z.int(),
  answer: z.string().optional().describe("What the saved mapping reads it as."),
});
export type UnknownValue = z.infer<typeof UnknownValue>;

/** How a file reads in one code page. The problem `unknown-encoding` lists these as `readings`. */
export interface EncodingReading {
  encoding: Encoding;
  text: string;
}

/** A file as it would be read. */
export const FileLayout = z.object({
  encoding: EncodingName.optional(),
  separator: SeparatorName.optional(),
  sheet: z.string().optional(),
  sheets: z.array(z.string()).optional(),
  headerRow: z.int().describe("0 where the file has no header."),
  rows: z.int(),
  skippedRows: z.array(z.int()).describe("The first rows that are left out as totals, footers and page numbers."),
  columns: z.array(
    z.object({
      letter: z.string(),
      header: z.string(),
      field: z.string().nullable(),
      samples: z.array(
        z.object({ text: z.string(), read: z.string().optional().describe("A date or a number as read.") }),
      ),
    }),
  ),
  fields: z.array(
    z.object({
      key: z.string(),
      label: Labels,
      required: z.boolean(),
      canMatch: z.boolean(),
      canJoin: z.boolean().describe("Can be joined from several columns."),
      creates: z.string().optional().describe("For a link whose missing records the caller may create: their menu."),
    }),
  ),
  questions: z.array(Question),
  unknownValues: z.array(UnknownValue).optional().describe("In a file of records: the 200 most frequent."),
});
export type FileLayout = z.infer<typeof FileLayout>;

/** A fault at the place where a spreadsheet shows it. It never holds the cell's value. */
export const RowFault = z.object({
  row: z.int(),
  column: z.string().optional().describe("The column's header, unless the fault is the whole row's."),
  letter: z.string().optional(),
  code: z.string(),
  params: z.record(z.string(), z.union([z.string(), z.number()])).optional(),
  message: z.string(),
});
export type RowFault = z.infer<typeof RowFault>;

/** What the task of an import or an update leaves behind. In a preview, the counts are what would happen. */
export interface ImportResult {
  mode: ImportMode;
  filename?: string;
  preview: boolean;
  rows: number;
  created: number;
  updated: number;
  /** Found by the match key in an import, or no different in an update. */
  unchanged: number;
  rejected: number;
  /** Saved, but flagged by the duplicate check. */
  flagged: number;
  /** In an update, how many records change in each field. */
  changes: Record<string, number>;
  unmatchedColumns: string[];
  /** The first rows that were left out as totals, footers and page numbers. */
  skippedRows?: number[];
  /** By menu, how many records were created because rows link to them. */
  parents?: Record<string, number>;
  errors: RowFault[];
  /** More than the length of `errors` when that list was cut short. */
  errorCount: number;
}

export const NewMapping = z.strictObject({
  name: Name,
  menu: Id,
  columns: z.array(z.strictObject({ header: z.string().max(250), field: Id.nullable() })).max(IMPORT_LIMITS.columns),
  match: z.array(Id).max(10).default([]),
  answers: z
    .array(z.strictObject({ field: Id, text: z.string().max(200), answer: z.string().max(200) }))
    .max(MAX_SAVED_ANSWERS)
    .default([])
    .describe("What to read a field's unknown values as: an option's key, an id, or nothing for a blank."),
});
export type NewMapping = z.infer<typeof NewMapping>;

export const Mapping = NewMapping.extend({ id: z.string() });
export type Mapping = z.infer<typeof Mapping>;

export const UserImportOptions = ReadOptions.omit({ mapping: true }).extend({
  addDepartments: z.stringbool().default(false).describe("Adds the departments that do not exist yet."),
  preview: Preview,
});
export type UserImportOptions = z.infer<typeof UserImportOptions>;

export const UserImportResult = z.object({
  created: z.int(),
  unchanged: z.int().describe("Rows whose address a user already has."),
  administrators: z.int().describe("How many of the new users are System Administrators."),
  departments: z.array(z.string()).describe("The departments that are added."),
  unmatchedColumns: z.array(z.string()),
  errors: z.array(RowFault).describe("With any, nothing is stored."),
});
export type UserImportResult = z.infer<typeof UserImportResult>;

export const importContracts = {
  "POST /records/:menu/import": {
    summary: "Import a CSV, TSV or XLSX file",
    params: ByMenu,
    query: ImportOptions,
    body: "file",
    response: Queued,
    status: 202,
  },
  "POST /records/:menu/import/layout": {
    summary: "How a file for an import would be read; nothing is stored",
    params: ByMenu,
    query: ReadOptions,
    body: "file",
    response: FileLayout,
  },
  "POST /records/:menu/update-from-file": {
    summary: "Update records from a file, by id or by a match key",
    params: ByMenu,
    query: ImportOptions,
    body: "file",
    response: Queued,
    status: 202,
  },
  "POST /records/:menu/update-from-file/layout": {
    summary: "How a file for an update would be read; nothing is stored",
    params: ByMenu,
    query: ReadOptions,
    body: "file",
    response: FileLayout,
  },
  "GET /tasks/:id/rejected-rows": {
    summary: "The rows that an import or an update refused, with the reasons",
    params: ById,
    query: z.object({ format: z.enum(["csv", "xlsx"]).default("csv") }),
    response: "file",
  },
  "GET /import-mappings": {
    summary: "The caller's saved mappings of headers to fields",
    query: z.object({ menu: Id.optional() }),
    response: collection(Mapping),
  },
  "POST /import-mappings": {
    summary: "Save a mapping, in place of the caller's one of that menu and name",
    body: NewMapping,
    response: Mapping,
    status: 201,
  },
  "DELETE /import-mappings/:id": {
    summary: "Delete one of the caller's saved mappings",
    params: ById,
  },
  "POST /users/import/layout": {
    summary: "How a file of users would be read; nothing is stored",
    query: UserImportOptions,
    body: "file",
    response: FileLayout,
  },
  "POST /users/import": {
    summary: "Add users with their departments and groups from a file, all of them or none",
    query: UserImportOptions,
    body: "file",
    response: UserImportResult,
  },
} satisfies Contracts;
