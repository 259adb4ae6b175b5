import { adminOnly } from "../../../core/requirements.ts";
import { route } from "../../../http/route.ts";
import { addAction, changeAction } from "./actions.ts";
import { changeCatalog } from "./change-catalog.ts";
import { findEntry } from "./entries.ts";
import { addField, changeField } from "./fields.ts";
import { addMenu, changeMenu } from "./menus.ts";
import { addChoice, changeChoice, phasesOf } from "./options.ts";

const takes = adminOnly("settings.customize");

const list = route("GET /menus", {
  takes,
  handle: ({ workspace: { catalog } }) => ({ items: catalog.menus, total: catalog.menus.length }),
});

const read = route("GET /menus/:menu", {
  takes,
  handle: ({ workspace }, { params }) => findEntry("menu", workspace.catalog.menus, params.menu),
});

const add = route("POST /menus", {
  takes,
  handle: (context, { body }) => changeCatalog(context, (editing) => addMenu(editing, body)),
});

const change = route("PATCH /menus/:menu", {
  takes,
  handle: (context, { params, body }) => changeCatalog(context, (editing) => changeMenu(editing, params.menu, body)),
});

const newField = route("POST /menus/:menu/fields", {
  takes,
  handle: (context, { params, body }) => changeCatalog(context, (editing) => addField(editing, params.menu, body)),
});

const editField = route("PATCH /menus/:menu/fields/:key", {
  takes,
  handle: (context, { params, body }) =>
    changeCatalog(context, (editing) => changeField(editing, params.menu, params.key, body)),
});

const newPhase = route("POST /menus/:menu/phases", {
  takes,
  handle: (context, { params, body }) =>
    changeCatalog(context, (editing) => addChoice(editing, phasesOf(editing, params.menu), body)),
});

const editPhase = route("PATCH /menus/:menu/phases/:key", {
  takes,
  handle: (context, { params, body }) =>
    changeCatalog(context, (editing) => changeChoice(editing, phasesOf(editing, params.menu), params.key, body)),
});

const newAction = route("POST /menus/:menu/actions", {
  takes,
  handle: (context, { params, body }) => changeCatalog(context, (editing) => addAction(editing, params.menu, body)),
});

const editAction = route("PATCH /menus/:menu/actions/:key", {
  takes,
  handle: (context, { params, body }) =>
    changeCatalog(context, (editing) => changeAction(editing, params.menu, params.key, body)),
});

export const menuRoutes = [list, read, add, change, newField, editField, newPhase, editPhase, newAction, editAction];
