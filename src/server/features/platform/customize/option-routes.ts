import { adminOnly } from "../../../core/requirements.ts";
import { route } from "../../../http/route.ts";
import { changeCatalog } from "./change-catalog.ts";
import { addChoice, addOptionList, changeChoice, changeOptionList, optionsIn } from "./options.ts";

const takes = adminOnly("settings.customize");

const list = route("GET /option-lists", {
  takes,
  handle: ({ workspace: { catalog } }) => ({ items: catalog.optionLists, total: catalog.optionLists.length }),
});

const add = route("POST /option-lists", {
  takes,
  handle: (context, { body }) => changeCatalog(context, (editing) => addOptionList(editing, body)),
});

const change = route("PATCH /option-lists/:list", {
  takes,
  handle: (context, { params, body }) =>
    changeCatalog(context, (editing) => changeOptionList(editing, params.list, body)),
});

const newOption = route("POST /option-lists/:list/options", {
  takes,
  handle: (context, { params, body }) =>
    changeCatalog(context, (editing) => addChoice(editing, optionsIn(editing, params.list), body)),
});

const editOption = route("PATCH /option-lists/:list/options/:key", {
  takes,
  handle: (context, { params, body }) =>
    changeCatalog(context, (editing) => changeChoice(editing, optionsIn(editing, params.list), params.key, body)),
});

export const optionRoutes = [list, add, change, newOption, editOption];
