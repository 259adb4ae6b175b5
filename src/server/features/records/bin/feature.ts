import { z } from "zod";
import { BinPage } from "../../../../model/api/records/bin.ts";
import { ByMenu, ByRecord } from "../../../../model/api/records/records.ts";
import { menuAction } from "../../../core/requirements.ts";
import { emptyBin, eraseRecord, listBin, restoreRecord } from "../../../guard/index.ts";
import { route } from "../../../http/route.ts";
import type { Feature } from "../../feature.ts";

const takes = menuAction("delete");

const list = route({
  method: "GET",
  path: "/records/:menu/bin",
  summary: "The deleted records that the caller sees and may delete",
  takes,
  params: ByMenu,
  query: z.object({ cursor: z.string().max(400).optional() }),
  response: BinPage,
  handle: (context, { params, query }) => listBin(context, params.menu, query.cursor),
});

const restore = route({
  method: "POST",
  path: "/records/:menu/bin/:id/restore",
  summary: "Restore a deleted record",
  takes,
  params: ByRecord,
  handle: (context, { params }) => restoreRecord(context, params.menu, params.id),
});

const erase = route({
  method: "DELETE",
  path: "/records/:menu/bin/:id",
  summary: "Erase a deleted record with its history and files, for good",
  takes,
  params: ByRecord,
  handle: (context, { params }) => eraseRecord(context, params.menu, params.id),
});

const empty = route({
  method: "DELETE",
  path: "/records/:menu/bin",
  summary: "Erase everything in the caller's bin of a menu, for good",
  takes,
  params: ByMenu,
  response: z.object({ erased: z.int() }),
  handle: async (context, { params }) => ({ erased: await emptyBin(context, params.menu) }),
});

export const feature: Feature = { routes: [list, restore, erase, empty] };
