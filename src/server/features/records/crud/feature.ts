import {
  ByMenu,
  ByRecord,
  ListQuery,
  RecordInput,
  RecordPage,
  RecordView,
} from "../../../../model/api/records/records.ts";
import { menuAction } from "../../../core/requirements.ts";
import {
  copyRecord,
  createRecord,
  deleteRecord,
  listRecords,
  maintainIndexes,
  openRecord,
  updateRecord,
} from "../../../guard/index.ts";
import { route } from "../../../http/route.ts";
import type { Feature } from "../../feature.ts";

const list = route({
  method: "GET",
  path: "/records/:menu",
  summary: "Search or list a menu's records",
  takes: menuAction("list"),
  params: ByMenu,
  query: ListQuery,
  response: RecordPage,
  handle: (context, { params, query }) => listRecords(context, params.menu, query),
});

const create = route({
  method: "POST",
  path: "/records/:menu",
  summary: "Create a record",
  takes: menuAction("new"),
  params: ByMenu,
  body: RecordInput,
  response: RecordView,
  status: 201,
  handle: (context, { params, body }) => createRecord(context, params.menu, body),
});

const open = route({
  method: "GET",
  path: "/records/:menu/:id",
  summary: "Open a record",
  takes: menuAction("detail"),
  params: ByRecord,
  response: RecordView,
  handle: (context, { params }) => openRecord(context, params.menu, params.id),
});

const edit = route({
  method: "PATCH",
  path: "/records/:menu/:id",
  summary: "Change what the body names; null empties a field",
  takes: menuAction("edit"),
  params: ByRecord,
  body: RecordInput,
  response: RecordView,
  handle: (context, { params, body }) => updateRecord(context, params.menu, params.id, body),
});

const copy = route({
  method: "POST",
  path: "/records/:menu/:id/copy",
  summary: "Copy a record, with any changes that the body names",
  takes: menuAction("copy"),
  params: ByRecord,
  body: RecordInput,
  response: RecordView,
  status: 201,
  handle: (context, { params, body }) => copyRecord(context, params.menu, params.id, body),
});

const remove = route({
  method: "DELETE",
  path: "/records/:menu/:id",
  summary: "Move a record to the bin",
  takes: menuAction("delete"),
  params: ByRecord,
  handle: (context, { params }) => deleteRecord(context, params.menu, params.id),
});

export const feature: Feature = {
  routes: [list, create, open, edit, copy, remove],
  chores: [{ name: "index large menus", everySeconds: 60, run: maintainIndexes }],
};
