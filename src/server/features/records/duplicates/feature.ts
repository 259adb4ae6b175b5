import { audit } from "../../../core/audit.ts";
import { menuAction } from "../../../core/requirements.ts";
import { findDuplicates, mergeRecords, readRecord } from "../../../guard/index.ts";
import { route } from "../../../http/route.ts";
import type { Feature } from "../../feature.ts";
import { markDistinct } from "./distinct.ts";
import { listDuplicates } from "./review.ts";
import { isScanning, scanTask, scanWhatChanged } from "./scan.ts";
import { settingsRoutes } from "./settings.ts";

const review = route("GET /records/:menu/duplicates", {
  takes: menuAction("list"),
  async handle(context, { params, query }) {
    const scanning = await isScanning(context, params.menu);
    return { ...(await listDuplicates(context, params.menu, query.cursor)), scanning };
  },
});

const flag = route("GET /records/:menu/:id/duplicates", {
  takes: menuAction("detail"),
  handle: (context, { params }) => findDuplicates(context, params.menu, params.id),
});

const dismiss = route("PUT /records/:menu/:id/not-duplicates/:other", {
  takes: menuAction("edit"),
  handle: (context, { params }) => markDistinct(context, params.menu, [params.id, params.other], true),
});

const undoDismiss = route("DELETE /records/:menu/:id/not-duplicates/:other", {
  takes: menuAction("edit"),
  handle: (context, { params }) => markDistinct(context, params.menu, [params.id, params.other], false),
});

const compare = route("GET /records/:menu/:id/merge", {
  takes: menuAction("merge"),
  async handle(context, { params: { menu, id }, query: { other } }) {
    const items = [await readRecord(context, menu, id, "merge"), await readRecord(context, menu, other, "merge")];
    const opened = items.filter(({ can }) => can.includes("detail")).map((record) => record.id);
    if (opened.length > 0) await audit(context, { action: `${menu}.detail`, records: opened });
    const summarised = items.filter((record) => !opened.includes(record.id)).map((record) => record.id);
    if (summarised.length > 0) await audit(context, { action: "record.summary", records: summarised });
    return { items };
  },
});

const merge = route("POST /records/:menu/:id/merge", {
  takes: menuAction("merge"),
  handle: (context, { params, body }) => mergeRecords(context, params.menu, params.id, body),
});

export const feature: Feature = {
  routes: [...settingsRoutes, review, flag, dismiss, undoDismiss, compare, merge],
  tasks: [scanTask],
  hooks: { afterSettingsChange: scanWhatChanged },
};
