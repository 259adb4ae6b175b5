import { actsOnRecord } from "../../../../model/actions.ts";
import { findRecordMenu } from "../../../../model/catalog.ts";
import { audit } from "../../../core/audit.ts";
import { badField, notFound } from "../../../core/problem.ts";
import { adminOnly } from "../../../core/requirements.ts";
import { whoReaches } from "../../../guard/index.ts";
import { route } from "../../../http/route.ts";
import type { Feature } from "../../feature.ts";
import { decide, everyNeed, groupNames, holdersOf, needsOf, pageOfHolders } from "./decisions.ts";
import { matrixDownload } from "./matrix.ts";

const takes = adminOnly("settings.security-group");

const explain = route("GET /users/:id/access/:permission", {
  takes,
  handle: ({ workspace }, { params }) => workspace.access.explain(params.id, params.permission),
});

const ofUser = route("GET /users/:id/access", {
  takes,
  handle({ workspace }, { params: { id } }) {
    if (!workspace.users.has(id)) throw notFound("user");
    const items = everyNeed(workspace).map((needs) => decide(workspace, id, needs));
    return { items, total: items.length, groups: workspace.access.groupsOf(id), groupNames: groupNames(workspace) };
  },
});

const ofPermission = route("GET /access/:permission", {
  takes,
  handle({ workspace }, { params: { permission }, query }) {
    const needs = everyNeed(workspace).find((each) => each.permission === permission);
    if (!needs) throw notFound("permission");
    return pageOfHolders(workspace, holdersOf(workspace, permission), needs, query);
  },
});

const ofRecord = route("GET /records/:menu/:id/access", {
  takes,
  async handle(context, { params: { menu, id }, query }) {
    const { workspace } = context;
    if (!findRecordMenu(workspace.catalog, menu)) throw notFound("menu");
    const { action } = query;
    const needs = needsOf(workspace.catalog, { menu, action });
    if (!actsOnRecord(action) || !workspace.policy.permissions.includes(needs.permission)) {
      throw badField("action", "invalid", { cause: "expected an action on a record of this menu" });
    }
    return pageOfHolders(workspace, await whoReaches(context, menu, id, action), needs, query);
  },
});

const matrix = route("GET /access-matrix", {
  takes,
  async handle(context) {
    await audit(context, { action: "access-matrix.download", detail: { revision: context.workspace.revision } });
    return matrixDownload(context);
  },
});

export const feature: Feature = { routes: [explain, ofUser, ofPermission, ofRecord, matrix] };
