import { z } from "zod";
import { CHARTS, MAX_MEASURES, PERIODS } from "../../reports.ts";
import { Id, Label, Name, Version } from "../common.ts";
import { Filters, RecordPage } from "../records/records.ts";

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
  can: z.array(z.string()).describe("The actions that the user may do with this report."),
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
});
export type ReportResult = z.infer<typeof ReportResult>;

export const RowRecords = RecordPage.extend({
  filters: Filters.optional().describe("Find the same records in the menu's list, where filters can."),
});
export type RowRecords = z.infer<typeof RowRecords>;
