import type { Definition, ResultRow } from "../../../../model/api/recruiting/reports.ts";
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

const result = route("GET /reports/:id/result", {
  takes: menuAction("detail", "report"),
  async handle(context, { params }) {
    const { id, definition } = await loadReport(context, params.id, "detail");
    const answer = await runReport(context, definition, "list");
    await auditRun(context, "report.detail", definition, id);
    return answer;
  },
});

const preview = route("POST /reports/preview", {
  takes: menuAction("detail", "report"),
  readOnly: true,
  async handle(context, { body }) {
    if (!mayDo(context, "report", "edit")) requireAction(context, "report", "new");
    const answer = await runReport(context, body, "list");
    await auditRun(context, "report.detail", body);
    return answer;
  },
});

const records = route("GET /reports/:id/records", {
  takes: menuAction("detail", "report"),
  handle: async (context, { params, query }) =>
    listRowRecords(context, (await loadReport(context, params.id, "detail")).definition, query),
});

function toCells({ label, values }: ResultRow): Cell[] {
  return [label, ...values.map((value) => (value === null ? null : { decimal: value }))];
}

const download = route("GET /reports/:id/export", {
  takes: menuAction("export", "report"),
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
