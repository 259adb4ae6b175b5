import { z } from "zod";
import { collection, Id } from "../../../../model/api/common.ts";
import {
  NewOption,
  NewOptionList,
  Option,
  OptionChange,
  OptionList,
  OptionListChange,
} from "../../../../model/api/platform/customize.ts";
import { adminOnly } from "../../../core/requirements.ts";
import { route } from "../../../http/route.ts";
import { changeCatalog } from "./change-catalog.ts";
import { addChoice, addOptionList, changeChoice, changeOptionList, optionsIn } from "./options.ts";

const takes = adminOnly("settings.customize");
const ByList = z.object({ list: Id });

const list = route({
  method: "GET",
  path: "/option-lists",
  summary: "List the option lists",
  takes,
  response: collection(OptionList),
  handle: ({ workspace: { catalog } }) => ({ items: catalog.optionLists, total: catalog.optionLists.length }),
});

const add = route({
  method: "POST",
  path: "/option-lists",
  summary: "Add an option list",
  takes,
  body: NewOptionList,
  response: OptionList,
  status: 201,
  handle: (context, { body }) => changeCatalog(context, (editing) => addOptionList(editing, body)),
});

const change = route({
  method: "PATCH",
  path: "/option-lists/:list",
  summary: "Rename or move an option list",
  takes,
  params: ByList,
  body: OptionListChange,
  response: OptionList,
  handle: (context, { params, body }) =>
    changeCatalog(context, (editing) => changeOptionList(editing, params.list, body)),
});

const newOption = route({
  method: "POST",
  path: "/option-lists/:list/options",
  summary: "Add an option",
  takes,
  params: ByList,
  body: NewOption,
  response: Option,
  status: 201,
  handle: (context, { params, body }) =>
    changeCatalog(context, (editing) => addChoice(editing, optionsIn(editing, params.list), body)),
});

const editOption = route({
  method: "PATCH",
  path: "/option-lists/:list/options/:key",
  summary: "Rename, move, retire or restore an option",
  takes,
  params: ByList.extend({ key: Id }),
  body: OptionChange,
  response: Option,
  handle: (context, { params, body }) =>
    changeCatalog(context, (editing) => changeChoice(editing, optionsIn(editing, params.list), params.key, body)),
});

export const optionRoutes = [list, add, change, newOption, editOption];
