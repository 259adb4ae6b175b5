import { changeSettings } from "../../../core/change-settings.ts";
import { checkVersion } from "../../../core/problem.ts";
import { adminOnly } from "../../../core/requirements.ts";
import { route } from "../../../http/route.ts";
import type { Feature } from "../../feature.ts";
import { GROUPS_BODY_LIMIT as bodyLimit } from "./check.ts";
import { addGroup, changeGroup, deleteGroup, findGroup, replaceGroups } from "./commands.ts";
import { membersByGroup } from "./questions.ts";

const takes = adminOnly("settings.security-group");

const list = route("GET /groups", {
  takes,
  handle: ({ workspace: { groups } }) => ({ items: [...groups], total: groups.length }),
});

const read = route("GET /groups/:id", {
  takes,
  handle: ({ workspace }, { params }) => findGroup(workspace, params.id),
});

const add = route("POST /groups", {
  takes,
  bodyLimit,
  async handle(context, { query, body }) {
    const { result: id, after } = await changeSettings(context, (open) => addGroup(open, body), query);
    return findGroup(after, id);
  },
});

const change = route("PATCH /groups/:id", {
  takes,
  bodyLimit,
  async handle(context, { params, query, body }) {
    const { after } = await changeSettings(context, (open) => changeGroup(open, params.id, body), query);
    return findGroup(after, params.id);
  },
});

const remove = route("DELETE /groups/:id", {
  takes,
  handle: (context, { params, query }) => changeSettings(context, (open) => deleteGroup(open, params.id), query),
});

const replace = route("PUT /groups", {
  takes,
  bodyLimit,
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

const summaries = route("GET /group-summaries", {
  takes,
  handle({ workspace: { groups, policy } }, { query: { allowing } }) {
    const members = membersByGroup(policy);
    const items = groups
      .filter(({ allow }) => allowing === undefined || Object.hasOwn(allow, allowing))
      .map(({ id, name, deny }) => ({ id, name, people: members.whoCan(id).length, hasDeny: deny.length > 0 }));
    return { items, total: items.length };
  },
});

export const feature: Feature = { routes: [list, read, add, change, remove, replace, summaries] };
