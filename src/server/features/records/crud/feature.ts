import { menuAction } from "../../../core/requirements.ts";
import {
  copyRecord,
  createRecord,
  deleteRecord,
  openRecord,
  refoldRecords,
  updateRecord,
} from "../../../guard/index.ts";
import { route } from "../../../http/route.ts";
import type { Feature } from "../../feature.ts";
import { maintainIndexes } from "./indexes.ts";
import { listRecords } from "./list.ts";

const list = route("GET /records/:menu", {
  takes: menuAction("list"),
  handle: (context, { params, query }) => listRecords(context, params.menu, query),
});

const create = route("POST /records/:menu", {
  takes: menuAction("new"),
  handle: (context, { params, body }) => createRecord(context, params.menu, body),
});

const open = route("GET /records/:menu/:id", {
  takes: menuAction("detail"),
  handle: (context, { params }) => openRecord(context, params.menu, params.id),
});

const edit = route("PATCH /records/:menu/:id", {
  takes: menuAction("edit"),
  handle: (context, { params, body }) => updateRecord(context, params.menu, params.id, body),
});

const copy = route("POST /records/:menu/:id/copy", {
  takes: menuAction("copy"),
  handle: (context, { params, body }) => copyRecord(context, params.menu, params.id, body),
});

const remove = route("DELETE /records/:menu/:id", {
  takes: menuAction("delete"),
  handle: (context, { params }) => deleteRecord(context, params.menu, params.id),
});

export const feature: Feature = {
  routes: [list, create, open, edit, copy, remove],
  chores: [
    { name: "rebuild keywords after an upgrade", everySeconds: 60, run: refoldRecords },
    { name: "index large menus", everySeconds: 60, run: maintainIndexes },
  ],
};
