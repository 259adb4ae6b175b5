import type { Policy } from "../../../../engine/index.ts";
import type { Finding } from "../../../../model/api/access/findings.ts";
import type { Collection } from "../../../../model/api/common.ts";
import type { Context } from "../../../core/context.ts";
import { adminOnly } from "../../../core/requirements.ts";
import { toPolicyGroup } from "../../../core/workspace.ts";
import { route } from "../../../http/route.ts";
import type { Feature } from "../../feature.ts";
import { GROUPS_BODY_LIMIT as bodyLimit, checkGroup, withDefaults } from "../groups/check.ts";
import { analysePolicy } from "./analysis.ts";
import { loadIdleness } from "./idle.ts";
import { newRows } from "./new-rows.ts";
import { findingsOf } from "./rules.ts";

const takes = adminOnly("settings.security-group");

async function inspect(context: Context, policy: Policy, group?: string): Promise<Collection<Finding>> {
  const { users } = context.workspace;
  const analysis = analysePolicy(context.workspace, policy, await loadIdleness(context));
  const items = findingsOf(analysis, (id) => users.get(id)?.kind === "person", group);
  return { items, total: items.length };
}

const list = route("GET /findings", {
  takes,
  async handle(context) {
    const items = [...(await inspect(context, context.workspace.policy)).items, ...(await newRows(context))];
    return { items, total: items.length };
  },
});

const ofDraft = route("POST /findings/preview", {
  takes,
  readOnly: true,
  bodyLimit,
  handle(context, { body }) {
    const { workspace } = context;
    const saved = workspace.groups.find(({ id }) => id === body.id);
    const draft = toPolicyGroup(checkGroup(workspace, withDefaults({ name: "-", ...saved, ...body })));
    const groups = [draft, ...workspace.policy.groups.filter(({ id }) => id !== draft.id)];
    return inspect(context, { ...workspace.policy, groups }, draft.id);
  },
});

export const feature: Feature = { routes: [list, ofDraft] };
