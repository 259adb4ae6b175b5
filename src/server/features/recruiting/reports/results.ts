import { z } from "zod";
import { ById, SheetFormat } from "../../../../model/api/common.ts";
import { ListQuery } from "../../../../model/api/records/records.ts";
import { Definition, ReportResult, type ResultRow, RowRecords } from "../../../../model/api/recruiting/reports.ts";
import { ROW } from "../../../../model/reports.ts";
import { audit } from "../../../core/audit.ts";
import type { Context } from "../../../core/context.ts";
import { Problem } from "../../../core/problem.ts";
import { mayDo, menuAction, requireAction } from "../../../core/requirements.ts";
import { route } from "../../../http/route.ts";
import { type Cell, spreadsheetDownload } from "../../../lib/spreadsheets/write.ts";
import { loadReport } from "./access.ts";
import { listRowRecords, runReport } from "./run.ts";

function auditRun(
  context: Context,
  action: string,
  definition: Definition,
  subject?: string,
  more = {},
): Promise<void> {
  const { menu, group, measures } = definition;
  const fields = [group, ...measures].flatMap((each) => (each && "field" in each ? [each.field] : []));
  return audit(context, { action, subject, fields: [...new Set(fields)], detail: { menu, ...more } });
}

const result = route({
  method: "GET",
  path: "/reports/:id/result",
  summary: "Run a report with the caller's rights on its menu",
  takes: menuAction("detail", "report"),
  params: ById,
  response: ReportResult,
  async handle(context, { params }) {
    const { id, definition } = await loadReport(context, params.id, "detail");
    const answer = await runReport(context, definition, "list");
    await auditRun(context, "report.detail", definition, id);
    return answer;
  },
});

const preview = route({
  method: "POST",
  path: "/reports/preview",
  summary: "Run a definition without saving it; takes Report's New or Edit as well",
  takes: menuAction("detail", "report"),
  readOnly: true,
  body: Definition,
  response: ReportResult,
  async handle(context, { body }) {
    if (!mayDo(context, "report", "edit")) requireAction(context, "report", "new");
    const answer = await runReport(context, body, "list");
    await auditRun(context, "report.detail", body);
    return answer;
  },
});

const records = route({
  method: "GET",
  path: "/reports/:id/records",
  summary: "The records behind a row of a report",
  takes: menuAction("detail", "report"),
  params: ById,
  query: ListQuery.pick({ limit: true, cursor: true }).extend({ row: z.string().max(2100).default(ROW.all) }),
  response: RowRecords,
  handle: async (context, { params, query }) =>
    listRowRecords(context, (await loadReport(context, params.id, "detail")).definition, query),
});

function toCells({ label, values }: ResultRow): Cell[] {
  return [label, ...values.map((value) => (value === null ? null : { decimal: value }))];
}

const download = route({
  method: "GET",
  path: "/reports/:id/export",
  summary: "A report's table as a file; takes Report's Detail and its menu's Export as well",
  takes: menuAction("export", "report"),
  params: ById,
  query: z.object({ format: SheetFormat }),
  response: "file",
  async handle(context, { params, query: { format } }) {
    const { id, name, definition } = await loadReport(context, params.id, "export", "detail");
    const { heading, columns, rows, total, truncated } = await runReport(context, definition, "export");
    if (truncated) throw new Problem(413, "too-many-groups", "The report has too many rows for a file. Add a filter.");
    await auditRun(context, "report.export", definition, id, { format, rows: rows.length });
    return spreadsheetDownload({
      name: name[context.actor.language],
      format,
      header: [heading, ...columns.map(({ label }) => label)],
      rows: [...rows, total].map(toCells),
    });
  },
});

export const resultRoutes = [result, preview, records, download];
