import { menuAction } from "../../../core/requirements.ts";
import { emptyBin, eraseRecord, listBin, restoreRecord } from "../../../guard/index.ts";
import { route } from "../../../http/route.ts";
import type { Feature } from "../../feature.ts";

const takes = menuAction("delete");

const list = route("GET /records/:menu/bin", {
  takes,
  handle: (context, { params, query }) => listBin(context, params.menu, query.cursor),
});

const restore = route("POST /records/:menu/bin/:id/restore", {
  takes,
  handle: (context, { params }) => restoreRecord(context, params.menu, params.id),
});

const erase = route("DELETE /records/:menu/bin/:id", {
  takes,
  handle: (context, { params }) => eraseRecord(context, params.menu, params.id),
});

const empty = route("DELETE /records/:menu/bin", {
  takes,
  handle: async (context, { params }) => ({ erased: await emptyBin(context, params.menu) }),
});

export const feature: Feature = { routes: [list, restore, erase, empty] };
