import { collection, Id } from "../../../../model/api/common.ts";
import {
  ActionChange,
  CustomAction,
  Field,
  FieldChange,
  Menu,
  MenuChange,
  NewAction,
  NewField,
  NewMenu,
  NewOption,
  Option,
  OptionChange,
} from "../../../../model/api/platform/customize.ts";
import { ByMenu } from "../../../../model/api/records/records.ts";
import { adminOnly } from "../../../core/requirements.ts";
import { route } from "../../../http/route.ts";
import { addAction, changeAction } from "./actions.ts";
import { changeCatalog } from "./change-catalog.ts";
import { findEntry } from "./entries.ts";
import { addField, changeField } from "./fields.ts";
import { addMenu, changeMenu } from "./menus.ts";
import { addChoice, changeChoice, phasesOf } from "./options.ts";

const takes = adminOnly("settings.customize");
const ByPart = ByMenu.extend({ key: Id });

const list = route({
  method: "GET",
  path: "/menus",
  summary: "List the menus in their order, retired ones too",
  takes,
  response: collection(Menu),
  handle: ({ workspace: { catalog } }) => ({ items: catalog.menus, total: catalog.menus.length }),
});

const read = route({
  method: "GET",
  path: "/menus/:menu",
  summary: "Read a menu with its fields, phases and actions",
  takes,
  params: ByMenu,
  response: Menu,
  handle: ({ workspace }, { params }) => findEntry("menu", workspace.catalog.menus, params.menu),
});

const add = route({
  method: "POST",
  path: "/menus",
  summary: "Add a record type, a preset search or a link",
  takes,
  body: NewMenu,
  response: Menu,
  status: 201,
  handle: (context, { body }) => changeCatalog(context, (editing) => addMenu(editing, body)),
});

const change = route({
  method: "PATCH",
  path: "/menus/:menu",
  summary: "Rename, move, hide, retire or restore a menu",
  takes,
  params: ByMenu,
  body: MenuChange,
  response: Menu,
  handle: (context, { params, body }) => changeCatalog(context, (editing) => changeMenu(editing, params.menu, body)),
});

const newField = route({
  method: "POST",
  path: "/menus/:menu/fields",
  summary: "Add a field",
  takes,
  params: ByMenu,
  body: NewField,
  response: Field,
  status: 201,
  handle: (context, { params, body }) => changeCatalog(context, (editing) => addField(editing, params.menu, body)),
});

const editField = route({
  method: "PATCH",
  path: "/menus/:menu/fields/:key",
  summary: "Rename, move, require, list, protect, retire or restore a field",
  takes,
  params: ByPart,
  body: FieldChange,
  response: Field,
  handle: (context, { params, body }) =>
    changeCatalog(context, (editing) => changeField(editing, params.menu, params.key, body)),
});

const newPhase = route({
  method: "POST",
  path: "/menus/:menu/phases",
  summary: "Add a phase",
  takes,
  params: ByMenu,
  body: NewOption,
  response: Option,
  status: 201,
  handle: (context, { params, body }) =>
    changeCatalog(context, (editing) => addChoice(editing, phasesOf(editing, params.menu), body)),
});

const editPhase = route({
  method: "PATCH",
  path: "/menus/:menu/phases/:key",
  summary: "Rename, move, retire or restore a phase",
  takes,
  params: ByPart,
  body: OptionChange,
  response: Option,
  handle: (context, { params, body }) =>
    changeCatalog(context, (editing) => changeChoice(editing, phasesOf(editing, params.menu), params.key, body)),
});

const newAction = route({
  method: "POST",
  path: "/menus/:menu/actions",
  summary: "Add an action that opens an outside address with field tags",
  takes,
  params: ByMenu,
  body: NewAction,
  response: CustomAction,
  status: 201,
  handle: (context, { params, body }) => changeCatalog(context, (editing) => addAction(editing, params.menu, body)),
});

const editAction = route({
  method: "PATCH",
  path: "/menus/:menu/actions/:key",
  summary: "Change, move, retire or restore an action",
  takes,
  params: ByPart,
  body: ActionChange,
  response: CustomAction,
  handle: (context, { params, body }) =>
    changeCatalog(context, (editing) => changeAction(editing, params.menu, params.key, body)),
});

export const menuRoutes = [list, read, add, change, newField, editField, newPhase, editPhase, newAction, editAction];
