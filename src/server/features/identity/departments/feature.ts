import { Noted } from "../../../../model/api/access/groups.ts";
import { ById, collection, ignoring } from "../../../../model/api/common.ts";
import { Department, DepartmentChange, NewDepartment } from "../../../../model/api/identity/departments.ts";
import { changeSettings } from "../../../core/change-settings.ts";
import { adminOnly } from "../../../core/requirements.ts";
import { route } from "../../../http/route.ts";
import type { Feature } from "../../feature.ts";
import { addDepartment, changeDepartment, deleteDepartment } from "./commands.ts";

const takes = adminOnly("settings.department");

const list = route({
  method: "GET",
  path: "/departments",
  summary: "List the departments",
  takes,
  response: collection(Department),
  handle: ({ workspace: { departments } }) => ({ items: [...departments.values()], total: departments.size }),
});

const add = route({
  method: "POST",
  path: "/departments",
  summary: "Add a department",
  takes,
  body: NewDepartment,
  response: Department,
  status: 201,
  handle: async (context, { body }) => (await changeSettings(context, (open) => addDepartment(open, body))).result,
});

const change = route({
  method: "PATCH",
  path: "/departments/:id",
  summary: "Rename or move a department",
  takes,
  params: ById,
  query: Noted,
  body: DepartmentChange.extend(ignoring("id")),
  response: Department,
  handle: async (context, { params, query, body: { id: _id, ...change } }) =>
    (await changeSettings(context, (open) => changeDepartment(open, params.id, change), query)).result,
});

const remove = route({
  method: "DELETE",
  path: "/departments/:id",
  summary: "Delete a department that nothing uses",
  takes,
  params: ById,
  handle: (context, { params }) => changeSettings(context, (open) => deleteDepartment(open, params.id)),
});

export const feature: Feature = { routes: [list, add, change, remove] };
