import { collection } from "../../../../model/api/common.ts";
import { ByMenu, ByRecord } from "../../../../model/api/records/records.ts";
import { NewSavedSearch, SavedSearch } from "../../../../model/api/records/saved-searches.ts";
import { inTransaction } from "../../../core/context.ts";
import { menuAction } from "../../../core/requirements.ts";
import { route } from "../../../http/route.ts";
import type { Feature } from "../../feature.ts";
import { deleteSavedSearch, listSavedSearches, saveSearch } from "./commands.ts";

const takes = menuAction("list");

const list = route({
  method: "GET",
  path: "/records/:menu/searches",
  summary: "The caller's own saved searches and the shared ones",
  takes,
  params: ByMenu,
  response: collection(SavedSearch),
  handle: async (context, { params }) => ({ items: await listSavedSearches(context, params.menu) }),
});

const save = route({
  method: "POST",
  path: "/records/:menu/searches",
  summary: "Save a search, replacing the caller's own of the same name",
  takes,
  params: ByMenu,
  body: NewSavedSearch,
  response: SavedSearch,
  status: 201,
  handle: (context, { params, body }) => inTransaction(context, (open) => saveSearch(open, params.menu, body)),
});

const remove = route({
  method: "DELETE",
  path: "/records/:menu/searches/:id",
  summary: "Delete a saved search",
  takes,
  params: ByRecord,
  handle: (context, { params }) => inTransaction(context, (open) => deleteSavedSearch(open, params.menu, params.id)),
});

export const feature: Feature = { routes: [list, save, remove] };
