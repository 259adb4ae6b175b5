import { z } from "zod";
import { collection, Id } from "../../../../model/api/common.ts";
import { DuplicatePage, MergeRequest } from "../../../../model/api/records/duplicates.ts";
import { ByMenu, ByRecord, Duplicates, RecordView } from "../../../../model/api/records/records.ts";
import { audit } from "../../../core/audit.ts";
import { menuAction } from "../../../core/requirements.ts";
import { mergeRecords, readRecord } from "../../../guard/index.ts";
import { route } from "../../../http/route.ts";
import type { Feature } from "../../feature.ts";
import { findDuplicates, markDistinct } from "./flag.ts";
import { listDuplicates } from "./review.ts";
import { isScanning, scanTask, scanWhatChanged } from "./scan.ts";
import { settingsRoutes } from "./settings.ts";

const ByPair = ByRecord.extend({ other: Id });

const review = route({
  method: "GET",
  path: "/records/:menu/duplicates",
  summary: "The pairs of records that look like duplicates",
  takes: menuAction("list"),
  params: ByMenu,
  query: z.object({ cursor: Id.optional() }),
  response: DuplicatePage,
  async handle(context, { params, query }) {
    const scanning = await isScanning(context, params.menu);
    return { ...(await listDuplicates(context, params.menu, query.cursor)), scanning };
  },
});

const flag = route({
  method: "GET",
  path: "/records/:menu/:id/duplicates",
  summary: "The records that look like duplicates of this one",
  takes: menuAction("detail"),
  params: ByRecord,
  response: Duplicates,
  handle: (context, { params }) => findDuplicates(context, params.menu, params.id),
});

const distinct = (["PUT", "DELETE"] as const).map((method) =>
  route({
    method,
    path: "/records/:menu/:id/not-duplicates/:other",
    summary: method === "PUT" ? "Mark two records as not duplicates" : "Take back “not a duplicate”",
    takes: menuAction("edit"),
    params: ByPair,
    handle: (context, { params }) => markDistinct(context, params.menu, [params.id, params.other], method === "PUT"),
  }),
);

const compare = route({
  method: "GET",
  path: "/records/:menu/:id/merge",
  summary: "Two records that may be merged, with every field that the user sees",
  takes: menuAction("merge"),
  params: ByRecord,
  query: z.object({ other: Id }),
  response: collection(RecordView),
  async handle(context, { params: { menu, id }, query: { other } }) {
    const items = [await readRecord(context, menu, id, "merge"), await readRecord(context, menu, other, "merge")];
    const opened = items.filter(({ can }) => can.includes("detail")).map((record) => record.id);
    if (opened.length > 0) await audit(context, { action: `${menu}.detail`, records: opened });
    return { items };
  },
});

const merge = route({
  method: "POST",
  path: "/records/:menu/:id/merge",
  summary: "Merge another record into this one",
  takes: menuAction("merge"),
  params: ByRecord,
  body: MergeRequest,
  response: RecordView,
  status: 200,
  handle: (context, { params, body }) => mergeRecords(context, params.menu, params.id, body),
});

export const feature: Feature = {
  routes: [...settingsRoutes, review, flag, ...distinct, compare, merge],
  tasks: [scanTask],
  hooks: { afterSettingsChange: scanWhatChanged },
};
