import { z } from "zod";
import { AllGroups, Group, GroupChange, GroupSummary, NewGroup, Noted } from "../../../../model/api/access/groups.ts";
import { BasedOn } from "../../../../model/api/access/previews.ts";
import { ById, collection, Id } from "../../../../model/api/common.ts";
import { changeSettings } from "../../../core/change-settings.ts";
import { checkVersion } from "../../../core/problem.ts";
import { adminOnly } from "../../../core/requirements.ts";
import { route } from "../../../http/route.ts";
import type { Feature } from "../../feature.ts";
import { GROUPS_BODY_LIMIT as bodyLimit } from "./check.ts";
import { addGroup, changeGroup, deleteGroup, findGroup, replaceGroups } from "./commands.ts";
import { membersByGroup } from "./questions.ts";

const takes = adminOnly("settings.security-group");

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
  query: Noted,
  body: NewGroup,
  bodyLimit,
  response: Group,
  status: 201,
  async handle(context, { query, body }) {
    const { result: id, after } = await changeSettings(context, (open) => addGroup(open, body), query);
    return findGroup(after, id);
  },
});

const change = route({
  method: "PATCH",
  path: "/groups/:id",
  summary: "Change a security group; each part that is named is replaced whole",
  takes,
  params: ById,
  query: Noted,
  body: GroupChange,
  bodyLimit,
  response: Group,
  async handle(context, { params, query, body }) {
    const { after } = await changeSettings(context, (open) => changeGroup(open, params.id, body), query);
    return findGroup(after, params.id);
  },
});

const remove = route({
  method: "DELETE",
  path: "/groups/:id",
  summary: "Delete a security group",
  takes,
  params: ById,
  query: Noted,
  handle: (context, { params, query }) => changeSettings(context, (open) => deleteGroup(open, params.id), query),
});

const replace = route({
  method: "PUT",
  path: "/groups",
  summary: "Replace all of the security groups; those that are not listed are deleted",
  takes,
  query: Noted,
  body: z.strictObject({ groups: AllGroups, basedOn: BasedOn }),
  bodyLimit,
  response: collection(Group),
  async handle(context, { query, body }) {
    const { after } = await changeSettings(
      context,
      (open) => {
        checkVersion(body.basedOn, open.workspace.revision);
        return replaceGroups(open, body.groups);
      },
      query,
    );
    return { items: [...after.groups], total: after.groups.length };
  },
});

const summaries = route({
  method: "GET",
  path: "/group-summaries",
  summary: "List the security groups without their members and boxes",
  takes,
  query: z.object({ allowing: Id.optional().describe("Only those with Allow ticked on this permission.") }),
  response: collection(GroupSummary),
  handle({ workspace: { groups, policy } }, { query: { allowing } }) {
    const members = membersByGroup(policy);
    const items = groups
      .filter(({ allow }) => allowing === undefined || Object.hasOwn(allow, allowing))
      .map(({ id, name, deny }) => ({ id, name, people: members.whoCan(id).length, hasDeny: deny.length > 0 }));
    return { items, total: items.length };
  },
});

export const feature: Feature = { routes: [list, read, add, change, remove, replace, summaries] };
