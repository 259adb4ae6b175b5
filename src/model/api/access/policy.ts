import { z } from "zod";
import type { Contracts } from "../contract.ts";
import { AllGroups } from "./groups.ts";
import { Change, Preview, PreviewTime, Proposal } from "./previews.ts";

export const policyContracts = {
  "GET /policy": {
    summary: "The policy in force, as the library reads it",
    response: z.looseObject({ version: z.literal(1) }),
  },
  "POST /policy/preview": {
    summary: "Every decision that would differ if the groups were these; saves nothing",
    body: z.strictObject({ groups: AllGroups }),
    response: z.object({ changes: z.array(Change) }),
  },
  "POST /policy/impact": {
    summary: "Who would gain and lose what by a change, summed up; saves nothing",
    query: PreviewTime,
    body: Proposal,
    response: Preview,
  },
  "GET /policy/download": {
    summary: "Download the policy as a file",
    query: z.object({ format: z.enum(["json", "yaml"]).default("json") }),
    response: "file",
  },
  "POST /policy/read-groups": {
    summary: "Read and check the groups in a JSON or YAML file, for PUT /groups; saves nothing",
    body: "file",
    response: z.object({ groups: AllGroups }),
  },
} satisfies Contracts;
