import { ByMenu } from "../../../../model/api/records/records.ts";
import { ExportQuery, ExportRequest } from "../../../../model/api/transfer/export.ts";
import { menuAction } from "../../../core/requirements.ts";
import { keptCurrent } from "../../../http/kept-current.ts";
import { type AnyRoute, route } from "../../../http/route.ts";
import type { Feature } from "../../feature.ts";
import { exportRecords } from "./export-records.ts";

const download: AnyRoute = route({
  method: "GET",
  path: "/records/:menu/export",
  summary: "Export what a search finds, as CSV or XLSX",
  takes: menuAction("export"),
  params: ByMenu,
  query: ExportQuery,
  response: "file",
  handle: (context, { params, query, http }) =>
    exportRecords(context, keptCurrent(context, download, http), params.menu, query),
});

const downloadMany: AnyRoute = route({
  method: "POST",
  path: "/records/:menu/export",
  summary: "Export, for a search that is too long for an address",
  takes: menuAction("export"),
  params: ByMenu,
  body: ExportRequest,
  response: "file",
  status: 200,
  readOnly: true,
  handle: (context, { params, body, http }) =>
    exportRecords(context, keptCurrent(context, downloadMany, http), params.menu, body),
});

export const feature: Feature = { routes: [download, downloadMany] };
