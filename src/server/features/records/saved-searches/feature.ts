import { inTransaction } from "../../../core/context.ts";
import { menuAction } from "../../../core/requirements.ts";
import { route } from "../../../http/route.ts";
import type { Feature } from "../../feature.ts";
import { deleteSavedSearch, listSavedSearches, saveSearch } from "./commands.ts";
import { repointSavedSearches } from "./follow-merge.ts";

const takes = menuAction("list");

const list = route("GET /records/:menu/searches", {
  takes,
  handle: async (context, { params }) => ({ items: await listSavedSearches(context, params.menu) }),
});

const save = route("POST /records/:menu/searches", {
  takes,
  handle: (context, { params, body }) => inTransaction(context, (open) => saveSearch(open, params.menu, body)),
});

const remove = route("DELETE /records/:menu/searches/:id", {
  takes,
  handle: (context, { params }) => inTransaction(context, (open) => deleteSavedSearch(open, params.menu, params.id)),
});

export const feature: Feature = { routes: [list, save, remove], hooks: { afterMerge: repointSavedSearches } };
