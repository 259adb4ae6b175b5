import { z } from "zod";
import { AllGroups, type NewGroup } from "../../../../model/api/access/groups.ts";
import { ignoring } from "../../../../model/api/common.ts";
import { today } from "../../../../model/time.ts";
import type { Workspace } from "../../../core/workspace.ts";
import type { Download } from "../../../http/answers.ts";
import { parseInput } from "../../../http/validation.ts";
import { checkAllGroups } from "../groups/check.ts";

/** A whole policy, or its groups alone. Users, departments and permissions are the company's own, so the file's are ignored. */
const GroupsFile = z.strictObject({
  groups: AllGroups,
  version: z.literal(1).optional(),
  ...ignoring("permissions", "adminOnly", "departments", "users"),
});

export async function readGroupsFile(workspace: Workspace, bytes: Uint8Array): Promise<NewGroup[]> {
  const { decodePolicyBytes, readPolicyText } = await import("../../../lib/policy-file/read.ts");
  const { groups } = parseInput(GroupsFile, readPolicyText(decodePolicyBytes(bytes)), "file");
  return checkAllGroups(workspace, groups).map(({ version: _, ...group }) => group);
}

/** Ids mean nothing to a reader, so each user and department has its name beside it as a comment. */
async function asYaml({ policy, users, departments }: Workspace): Promise<string> {
  const { Document, visit } = await import("yaml");
  const document = new Document(policy, { aliasDuplicateObjects: false });
  visit(document, {
    Scalar(_, scalar) {
      const { name } = users.get(String(scalar.value)) ?? departments.get(String(scalar.value)) ?? {};
      if (name) scalar.comment = ` ${name.replace(/[\p{C}\p{Zl}\p{Zp}]/gu, " ")}`;
    },
  });
  return document.toString({ lineWidth: 0 });
}

export async function policyFile(workspace: Workspace, format: "json" | "yaml"): Promise<Download> {
  const text = format === "yaml" ? await asYaml(workspace) : `${JSON.stringify(workspace.policy, null, 2)}\n`;
  return {
    filename: `policy-${today(workspace.company.timeZone)}.${format}`,
    type: `application/${format}`,
    body: Buffer.from(text),
  };
}
