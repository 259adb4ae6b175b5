import { menuAction } from "../../../core/requirements.ts";
import { route } from "../../../http/route.ts";
import type { Feature } from "../../feature.ts";
import { loadReport, presentReport } from "./access.ts";
import { addReport, changeReport, copyReport, deleteReport, listReports } from "./commands.ts";
import { whoCanRoute } from "./decisions.ts";
import { repointReports } from "./follow-merge.ts";
import { resultRoutes } from "./results.ts";

const list = route("GET /reports", {
  takes: menuAction("list", "report"),
  async handle(context, { query }) {
    const items = await listReports(context, query.q);
    return { items, total: items.length };
  },
});

const add = route("POST /reports", {
  takes: menuAction("new", "report"),
  handle: (context, { body }) => addReport(context, "new", body),
});

const open = route("GET /reports/:id", {
  takes: menuAction("detail", "report"),
  handle: async (context, { params }) => presentReport(context, await loadReport(context, params.id, "detail")),
});

const change = route("PATCH /reports/:id", {
  takes: menuAction("edit", "report"),
  handle: (context, { params, body }) => changeReport(context, params.id, body),
});

const copy = route("POST /reports/:id/copy", {
  takes: menuAction("copy", "report"),
  handle: (context, { params, body }) => copyReport(context, params.id, body),
});

const remove = route("DELETE /reports/:id", {
  takes: menuAction("delete", "report"),
  handle: (context, { params }) => deleteReport(context, params.id),
});

export const feature: Feature = {
  routes: [list, add, open, change, copy, remove, whoCanRoute, ...resultRoutes],
  hooks: { afterMerge: repointReports },
};
