import { z } from "zod";
import { Explanation, Holders, HoldersQuery, UserAccess } from "../../../../model/api/access/explain.ts";
import { ById, Id } from "../../../../model/api/common.ts";
import { ByRecord } from "../../../../model/api/records/records.ts";
import { findRecordMenu } from "../../../../model/catalog.ts";
import { actsOnRecord } from "../../../../model/record-actions.ts";
import { audit } from "../../../core/audit.ts";
import { badField, notFound } from "../../../core/problem.ts";
import { adminOnly } from "../../../core/requirements.ts";
import { whoReaches } from "../../../guard/index.ts";
import { route } from "../../../http/route.ts";
import type { Feature } from "../../feature.ts";
import { decide, everyNeed, groupNames, narrowest, needsOf, pageOfHolders } from "./decisions.ts";
import { matrixDownload } from "./matrix.ts";

const takes = adminOnly("settings.security-group");

const explain = route({
  method: "GET",
  path: "/users/:id/access/:permission",
  summary: "Explain one decision, as the library does",
  takes,
  params: z.object({ id: Id, permission: Id }),
  response: Explanation,
  handle: ({ workspace }, { params }) => workspace.access.explain(params.id, params.permission),
});

const ofUser = route({
  method: "GET",
  path: "/users/:id/access",
  summary: "Every decision about a user, with its reasons",
  takes,
  params: ById,
  response: UserAccess,
  handle({ workspace }, { params: { id } }) {
    if (!workspace.users.has(id)) throw notFound("user");
    const items = everyNeed(workspace).map((needs) => decide(workspace, id, needs));
    return { items, total: items.length, groups: workspace.access.groupsOf(id), groupNames: groupNames(workspace) };
  },
});

const ofPermission = route({
  method: "GET",
  path: "/access/:permission",
  summary: "Everyone who can use a permission, and why",
  takes,
  params: z.object({ permission: Id }),
  query: HoldersQuery,
  response: Holders,
  handle({ workspace }, { params: { permission }, query }) {
    const needs = everyNeed(workspace).find((each) => each.permission === permission);
    if (!needs) throw notFound("permission");
    const users = workspace.access.whoCan(permission).filter((id) => narrowest(workspace, id, needs).scope !== "none");
    return pageOfHolders(workspace, users, needs, query);
  },
});

const ofRecord = route({
  method: "GET",
  path: "/records/:menu/:id/access",
  summary: "Everyone who can do an action to a record that the caller sees, and why",
  takes,
  params: ByRecord,
  query: HoldersQuery.extend({ action: Id.default("detail") }),
  response: Holders,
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

const matrix = route({
  method: "GET",
  path: "/access-matrix",
  summary: "What every user can do with every permission, as XLSX",
  takes,
  response: "file",
  async handle(context) {
    await audit(context, { action: "access-matrix.download", detail: { revision: context.workspace.revision } });
    return matrixDownload(context);
  },
});

export const feature: Feature = { routes: [explain, ofUser, ofPermission, ofRecord, matrix] };
