import { actsOnRecord } from "../../../../model/actions.ts";
import { findMenu, findRecordMenu } from "../../../../model/catalog.ts";
import { rowsOnRecord } from "../../../../model/permissions.ts";
import { isWayIn } from "../../../../model/record-reasons.ts";
import { audit } from "../../../core/audit.ts";
import { badField, notFound } from "../../../core/problem.ts";
import { adminOnly } from "../../../core/requirements.ts";
import { explainRecord } from "../../../guard/index.ts";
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
    const reasonFor = await explainRecord(context, menu, id);
    const holders = workspace.access.whoCan(needs.permission).filter((user) => isWayIn(reasonFor(user, action)));
    const page = pageOfHolders(workspace, holders, needs, query);
    return { ...page, items: page.items.map((each) => ({ ...each, onRecord: reasonFor(each.user, action) })) };
  },
});

const ofUserOnRecord = route("GET /records/:menu/:id/access/:user", {
  takes,
  async handle(context, { params: { menu: key, id, user } }) {
    const { workspace } = context;
    const menu = findMenu(workspace.catalog, key);
    if (!menu) throw notFound("menu");
    const reasonFor = await explainRecord(context, key, id);
    if (!workspace.users.has(user)) throw notFound("user");
    const items = rowsOnRecord(menu).map((row) => ({
      ...decide(workspace, user, needsOf(workspace.catalog, row)),
      action: row.action,
      onRecord: reasonFor(user, row.action),
    }));
    return { items, total: items.length };
  },
});

const matrix = route("GET /access-matrix", {
  takes,
  async handle(context) {
    await audit(context, { action: "access-matrix.download", detail: { revision: context.workspace.revision } });
    return matrixDownload(context);
  },
});

export const feature: Feature = { routes: [explain, ofUser, ofPermission, ofRecord, ofUserOnRecord, matrix] };
