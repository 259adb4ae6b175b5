import { diff } from "../../../../engine/index.ts";
import { audit } from "../../../core/audit.ts";
import { adminOnly } from "../../../core/requirements.ts";
import { toPolicyGroup } from "../../../core/workspace.ts";
import { route } from "../../../http/route.ts";
import type { Feature } from "../../feature.ts";
import { GROUPS_BODY_LIMIT as bodyLimit, checkAllGroups } from "../groups/check.ts";
import { policyFile, readGroupsFile } from "./files.ts";
import { preview } from "./preview.ts";

const takes = adminOnly("settings.security-group");

const read = route("GET /policy", {
  takes,
  handle: ({ workspace }) => ({ ...workspace.policy }),
});

const listChanges = route("POST /policy/preview", {
  takes,
  readOnly: true,
  bodyLimit,
  handle({ workspace }, { body }) {
    const groups = checkAllGroups(workspace, body.groups).map(toPolicyGroup);
    return { changes: diff(workspace.policy, { ...workspace.policy, groups }) };
  },
});

const tryOut = route("POST /policy/impact", {
  takes,
  bodyLimit,
  handle: (context, { query, body }) => preview(context, body, query.at),
});

const download = route("GET /policy/download", {
  takes,
  async handle(context, { query }) {
    await audit(context, { action: "policy.download", detail: query });
    return policyFile(context.workspace, query.format);
  },
});

const readFile = route("POST /policy/read-groups", {
  takes,
  readOnly: true,
  bodyLimit,
  handle: async ({ workspace }, { body }) => ({ groups: await readGroupsFile(workspace, body) }),
});

export const feature: Feature = { routes: [read, listChanges, tryOut, download, readFile] };
