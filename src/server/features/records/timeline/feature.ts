import { z } from "zod";
import { SerialCursor } from "../../../../model/api/common.ts";
import { ByRecord } from "../../../../model/api/records/records.ts";
import { Timeline } from "../../../../model/api/records/timeline.ts";
import { menuAction } from "../../../core/requirements.ts";
import { readTimeline } from "../../../guard/index.ts";
import { route } from "../../../http/route.ts";
import type { Feature } from "../../feature.ts";

const timeline = route({
  method: "GET",
  path: "/records/:menu/:id/timeline",
  summary: "A record's changes and phases, newest first",
  takes: menuAction("detail"),
  params: ByRecord,
  query: z.object({ cursor: SerialCursor.optional() }),
  response: Timeline,
  handle: (context, { params, query }) => readTimeline(context, params.menu, params.id, query.cursor),
});

export const feature: Feature = { routes: [timeline] };
