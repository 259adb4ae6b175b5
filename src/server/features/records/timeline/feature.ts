import { menuAction } from "../../../core/requirements.ts";
import { readTimeline } from "../../../guard/index.ts";
import { route } from "../../../http/route.ts";
import type { Feature } from "../../feature.ts";

const timeline = route("GET /records/:menu/:id/timeline", {
  takes: menuAction("detail"),
  handle: (context, { params, query }) => readTimeline(context, params.menu, params.id, query.cursor),
});

export const feature: Feature = { routes: [timeline] };
