import { z } from "zod";
import { diff } from "../../../../engine/index.ts";
import { AllGroups } from "../../../../model/api/access/groups.ts";
import { Change, Preview, PreviewTime, Proposal } from "../../../../model/api/access/previews.ts";
import { audit } from "../../../core/audit.ts";
import { adminOnly } from "../../../core/requirements.ts";
import { toPolicyGroup } from "../../../core/workspace.ts";
import { route } from "../../../http/route.ts";
import type { Feature } from "../../feature.ts";
import { GROUPS_BODY_LIMIT as bodyLimit, checkAllGroups } from "../groups/check.ts";
import { policyFile, readGroupsFile } from "./files.ts";
import { preview } from "./preview.ts";

const takes = adminOnly("settings.security-group");

const read = route({
  method: "GET",
  path: "/policy",
  summary: "The policy in force, as the library reads it",
  takes,
  response: z.looseObject({ version: z.literal(1) }),
  handle: ({ workspace }) => ({ ...workspace.policy }),
});

const listChanges = route({
  method: "POST",
  path: "/policy/preview",
  summary: "Every decision that would differ if the groups were these; saves nothing",
  takes,
  readOnly: true,
  body: z.strictObject({ groups: AllGroups }),
  bodyLimit,
  response: z.object({ changes: z.array(Change) }),
  handle({ workspace }, { body }) {
    const groups = checkAllGroups(workspace, body.groups).map(toPolicyGroup);
    return { changes: diff(workspace.policy, { ...workspace.policy, groups }) };
  },
});

const tryOut = route({
  method: "POST",
  path: "/policy/impact",
  summary: "Who would gain and lose what by a change, summed up; saves nothing",
  takes,
  query: PreviewTime,
  body: Proposal,
  bodyLimit,
  response: Preview,
  handle: (context, { query, body }) => preview(context, body, query.at),
});

const download = route({
  method: "GET",
  path: "/policy/download",
  summary: "Download the policy as a file",
  takes,
  query: z.object({ format: z.enum(["json", "yaml"]).default("json") }),
  response: "file",
  async handle(context, { query }) {
    await audit(context, { action: "policy.download", detail: query });
    return policyFile(context.workspace, query.format);
  },
});

const readFile = route({
  method: "POST",
  path: "/policy/read-groups",
  summary: "Read and check the groups in a JSON or YAML file, for PUT /groups; saves nothing",
  takes,
  readOnly: true,
  body: "file",
  bodyLimit,
  response: z.object({ groups: AllGroups }),
  handle: async ({ workspace }, { body }) => ({ groups: await readGroupsFile(workspace, body) }),
});

export const feature: Feature = { routes: [read, listChanges, tryOut, download, readFile] };
