import { changeSettings } from "../../../core/change-settings.ts";
import { adminOnly } from "../../../core/requirements.ts";
import { route } from "../../../http/route.ts";
import type { Feature } from "../../feature.ts";
import { addDepartment, changeDepartment, deleteDepartment } from "./commands.ts";

const takes = adminOnly("settings.department");

const list = route("GET /departments", {
  takes,
  handle: ({ workspace: { departments } }) => ({ items: [...departments.values()], total: departments.size }),
});

const add = route("POST /departments", {
  takes,
  handle: async (context, { body }) => (await changeSettings(context, (open) => addDepartment(open, body))).result,
});

const change = route("PATCH /departments/:id", {
  takes,
  handle: async (context, { params, query, body: { id: _id, ...change } }) =>
    (await changeSettings(context, (open) => changeDepartment(open, params.id, change), query)).result,
});

const remove = route("DELETE /departments/:id", {
  takes,
  handle: (context, { params }) => changeSettings(context, (open) => deleteDepartment(open, params.id)),
});

export const feature: Feature = { routes: [list, add, change, remove] };
