import { z } from "zod";
import { ById, collection } from "../../../../model/api/common.ts";
import { Keywords } from "../../../../model/api/records/records.ts";
import { NewReport, ReportChange, ReportView } from "../../../../model/api/recruiting/reports.ts";
import { menuAction } from "../../../core/requirements.ts";
import { route } from "../../../http/route.ts";
import type { Feature } from "../../feature.ts";
import { loadReport, presentReport } from "./access.ts";
import { addReport, changeReport, copyReport, deleteReport, listReports } from "./commands.ts";
import { resultRoutes } from "./results.ts";

const list = route({
  method: "GET",
  path: "/reports",
  summary: "Search or list the saved reports",
  takes: menuAction("list", "report"),
  query: z.object({ q: Keywords.optional() }),
  response: collection(ReportView),
  async handle(context, { query }) {
    const items = await listReports(context, query.q);
    return { items, total: items.length };
  },
});

const add = route({
  method: "POST",
  path: "/reports",
  summary: "Save a report",
  takes: menuAction("new", "report"),
  body: NewReport,
  response: ReportView,
  status: 201,
  handle: (context, { body }) => addReport(context, "new", body),
});

const open = route({
  method: "GET",
  path: "/reports/:id",
  summary: "A saved report with its definition",
  takes: menuAction("detail", "report"),
  params: ById,
  response: ReportView,
  handle: async (context, { params }) => presentReport(context, await loadReport(context, params.id, "detail")),
});

const change = route({
  method: "PATCH",
  path: "/reports/:id",
  summary: "Change what the body names; a definition is replaced whole",
  takes: menuAction("edit", "report"),
  params: ById,
  body: ReportChange,
  response: ReportView,
  handle: (context, { params, body }) => changeReport(context, params.id, body),
});

const copy = route({
  method: "POST",
  path: "/reports/:id/copy",
  summary: "Copy a report, with any changes that the body names",
  takes: menuAction("copy", "report"),
  params: ById,
  body: NewReport.partial(),
  response: ReportView,
  status: 201,
  handle: (context, { params, body }) => copyReport(context, params.id, body),
});

const remove = route({
  method: "DELETE",
  path: "/reports/:id",
  summary: "Delete a saved report for good",
  takes: menuAction("delete", "report"),
  params: ById,
  handle: (context, { params }) => deleteReport(context, params.id),
});

export const feature: Feature = { routes: [list, add, open, change, copy, remove, ...resultRoutes] };
