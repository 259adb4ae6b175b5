import { z } from "zod";
import { CHARTS, MAX_MEASURES, PERIODS, ROW } from "../../reports.ts";
import { Holders, HoldersQuery } from "../access/explain.ts";
import { ById, collection, Id, Label, Name, SheetFormat, Version } from "../common.ts";
import type { Contracts } from "../contract.ts";
import { Filters, Keywords, ListQuery, RecordPage } from "../records/records.ts";

export const Grouping = z.strictObject({
  field: Id,
  period: z.enum(PERIODS).optional().describe("For a date or a time. By default, the month."),
  reachedUpTo: Id.optional().describe("With `phase`: a row for each phase up to this one, of all that got so far."),
});
export type Grouping = z.infer<typeof Grouping>;

export const Measure = z.discriminatedUnion("kind", [
  z.strictObject({ kind: z.literal("count") }),
  z.strictObject({ kind: z.enum(["sum", "average"]), field: Id }),
]);
export type Measure = z.infer<typeof Measure>;

export const Definition = z.strictObject({
  menu: Id,
  filters: Filters.default([]),
  group: Grouping.optional(),
  measures: z
    .array(Measure)
    .min(1)
    .max(MAX_MEASURES)
    .default([{ kind: "count" }]),
  chart: z.enum(CHARTS).default("table").describe("It draws the first measure."),
});
export type Definition = z.infer<typeof Definition>;

export const NewReport = z.strictObject({
  name: z.union([Name, Label]).describe("One name for both languages, or one for each."),
  owner: Id.nullable().optional().describe("Null makes it the whole company's."),
  department: Id.nullable().optional(),
  definition: Definition,
});
export type NewReport = z.infer<typeof NewReport>;

export const ReportChange = NewReport.partial().extend({ version: Version.optional() });
export type ReportChange = z.infer<typeof ReportChange>;

export const ReportView = z.object({
  id: z.string(),
  version: z.int(),
  name: Label,
  owner: z.string().nullable(),
  department: z.string().nullable(),
  updatedAt: z.string(),
  menu: z.string(),
  chart: z.enum(CHARTS),
  can: z.array(z.string()).describe("The actions that the user's rows on Report allow on this report."),
  definition: Definition.optional().describe("Only where Detail reaches the report."),
});
export type ReportView = z.infer<typeof ReportView>;

export const ResultRow = z.object({
  key: z.string().describe("Names the row when asking for its records."),
  label: z.string(),
  count: z.int(),
  values: z.array(z.string().nullable()).describe("An exact decimal for each column."),
});
export type ResultRow = z.infer<typeof ResultRow>;

export const ResultColumn = z.object({ label: z.string(), type: z.enum(["number", "currency", "percent"]) });
export type ResultColumn = z.infer<typeof ResultColumn>;

export const ReportResult = z.object({
  heading: z.string().describe("What the rows are grouped by."),
  columns: z.array(ResultColumn),
  rows: z.array(ResultRow),
  total: ResultRow.describe("Over all the records, each counted once."),
  isTimeline: z.boolean(),
  truncated: z.boolean().describe("There are more groups than rows."),
  narrowed: z.boolean().describe("Only the records on which the user sees the report's fields are counted."),
  confidential: z.int().optional().describe("How many of the records are confidential or hang on one, if any."),
});
export type ReportResult = z.infer<typeof ReportResult>;

export const RowRecords = RecordPage.extend({
  filters: Filters.optional().describe("Find the same records in the menu's list, where filters can."),
});
export type RowRecords = z.infer<typeof RowRecords>;

export const reportContracts = {
  "GET /reports": {
    summary: "Search or list the saved reports",
    query: z.object({ q: Keywords.optional() }),
    response: collection(ReportView),
  },
  "POST /reports": {
    summary: "Save a report",
    body: NewReport,
    response: ReportView,
    status: 201,
  },
  "GET /reports/:id": {
    summary: "A saved report with its definition",
    params: ById,
    response: ReportView,
  },
  "PATCH /reports/:id": {
    summary: "Change what the body names; a definition is replaced whole",
    params: ById,
    body: ReportChange,
    response: ReportView,
  },
  "POST /reports/:id/copy": {
    summary: "Copy a report, with any changes that the body names",
    params: ById,
    body: NewReport.partial(),
    response: ReportView,
    status: 201,
  },
  "DELETE /reports/:id": {
    summary: "Delete a saved report for good",
    params: ById,
  },
  "GET /reports/:id/access": {
    summary: "Everyone who can do an action to a saved report that the caller sees, and why",
    params: ById,
    query: HoldersQuery.extend({ action: Id.default("detail") }),
    response: Holders,
  },
  "GET /reports/:id/result": {
    summary: "Run a report with the caller's rights on its menu",
    params: ById,
    response: ReportResult,
  },
  "POST /reports/preview": {
    summary: "Run a definition without saving it; takes Report's New or Edit as well",
    body: Definition,
    response: ReportResult,
  },
  "GET /reports/:id/records": {
    summary: "The records behind a row of a report",
    params: ById,
    query: ListQuery.pick({ limit: true, cursor: true }).extend({ row: z.string().max(2100).default(ROW.all) }),
    response: RowRecords,
  },
  "GET /reports/:id/export": {
    summary: "A report's table as a file; takes Report's Detail and its menu's Export as well",
    params: ById,
    query: z.object({ format: SheetFormat }),
    response: "file",
  },
} satisfies Contracts;
