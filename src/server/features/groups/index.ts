import { z } from "zod";
import { ById, collection } from "../../../model/api/common.ts";
import { Group, GroupChange, NewGroup } from "../../../model/api/groups.ts";
import { changeSettings } from "../../core/change-settings.ts";
import { adminOnly } from "../../core/requirements.ts";
import { route } from "../../http/route.ts";
import type { Feature } from "../feature.ts";
import { addGroup, changeGroup, deleteGroup, findGroup } from "./commands.ts";

const takes = adminOnly("settings.security-group");
/** Room for every user of a large company, each with a period. */
const bodyLimit = 8 * 1024 * 1024;

const list = route({
  method: "GET",
  path: "/groups",
  summary: "List the security groups",
  takes,
  response: collection(Group),
  handle: ({ workspace: { groups } }) => ({ items: [...groups], total: groups.length }),
});

const read = route({
  method: "GET",
  path: "/groups/:id",
  summary: "Read a security group",
  takes,
  params: ById,
  response: Group,
  handle: ({ workspace }, { params }) => findGroup(workspace, params.id),
});

const add = route({
  method: "POST",
  path: "/groups",
  summary: "Add a security group",
  takes,
  body: NewGroup,
  bodyLimit,
  response: Group,
  status: 201,
  async handle(context, { body }) {
    const { result: id, after } = await changeSettings(context, (open) => addGroup(open, body));
    return findGroup(after, id);
  },
});

const change = route({
  method: "PATCH",
  path: "/groups/:id",
  summary: "Change a security group; each part that is named is replaced whole",
  takes,
  params: ById,
  body: GroupChange,
  bodyLimit,
  response: Group,
  async handle(context, { params, body }) {
    const { after } = await changeSettings(context, (open) => changeGroup(open, params.id, body));
    return findGroup(after, params.id);
  },
});

const remove = route({
  method: "DELETE",
  path: "/groups/:id",
  summary: "Delete a security group",
  takes,
  params: ById,
  handle: (context, { params }) => changeSettings(context, (open) => deleteGroup(open, params.id)),
});

const policy = route({
  method: "GET",
  path: "/policy",
  summary: "The policy in force, as the library reads it",
  takes,
  response: z.looseObject({ version: z.literal(1) }),
  handle: ({ workspace }) => ({ ...workspace.policy }),
});

export const feature: Feature = { routes: [list, read, add, change, remove, policy] };
