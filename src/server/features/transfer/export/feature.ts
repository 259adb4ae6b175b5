import { menuAction } from "../../../core/requirements.ts";
import { reauthorizer } from "../../../http/reauthorize.ts";
import { type AnyRoute, route } from "../../../http/route.ts";
import type { Feature } from "../../feature.ts";
import { exportRecords } from "./export-records.ts";
import { erasePhrases } from "./search-log.ts";

const download: AnyRoute = route("GET /records/:menu/export", {
  takes: menuAction("export"),
  handle: (context, { params, query, http }) =>
    exportRecords(context, reauthorizer(context, download, http), params.menu, query),
});

const downloadMany: AnyRoute = route("POST /records/:menu/export", {
  takes: menuAction("export"),
  readOnly: true,
  handle: (context, { params, body, http }) =>
    exportRecords(context, reauthorizer(context, downloadMany, http), params.menu, body),
});

export const feature: Feature = { routes: [download, downloadMany], hooks: { beforeErase: erasePhrases } };
