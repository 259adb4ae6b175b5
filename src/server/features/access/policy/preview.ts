import type { LeftOut, Preview, Proposal } from "../../../../model/api/access/previews.ts";
import { changeSettings } from "../../../core/change-settings.ts";
import { type Context, dryRun } from "../../../core/context.ts";
import type { Workspace } from "../../../core/workspace.ts";
import { changeDepartment, changeUser } from "../../identity/index.ts";
import { addGroup, changeGroup, deleteGroup, replaceGroups } from "../groups/commands.ts";
import { rollBack } from "../history/roll-back.ts";
import { grantRequest } from "../requests/commands.ts";
import { impactAt, laterTimes } from "./over-time.ts";

/** What the route that saves a proposal takes as its body. */
function bodyOf<Whole extends { kind: string; id: string }>(proposal: Whole): Omit<Whole, "kind" | "id"> {
  const { kind: _kind, id: _id, ...body } = proposal;
  return body;
}

async function applyProposal(context: Context, proposal: Proposal): Promise<LeftOut | undefined> {
  if (proposal.kind === "roll-back") return rollBack(context, proposal.revision);
  if (proposal.kind === "add-group") await addGroup(context, proposal);
  if (proposal.kind === "change-group") await changeGroup(context, proposal.id, bodyOf(proposal));
  if (proposal.kind === "delete-group") await deleteGroup(context, proposal.id);
  if (proposal.kind === "replace-groups") await replaceGroups(context, proposal.groups);
  if (proposal.kind === "change-user") await changeUser(context, proposal.id, bodyOf(proposal));
  if (proposal.kind === "change-department") await changeDepartment(context, proposal.id, bodyOf(proposal));
  if (proposal.kind === "grant-request") await grantRequest(context, proposal.id, bodyOf(proposal));
  return undefined;
}

function groupsTouched(before: Workspace, after: Workspace): Preview["groups"] {
  const versions = new Map(before.groups.map(({ id, version }) => [id, version]));
  const kept = new Set(after.groups.map(({ id }) => id));
  return {
    added: after.groups.filter(({ id }) => !versions.has(id)).map(({ name }) => name),
    changed: after.groups
      .filter(({ id, version }) => (versions.get(id) ?? version) !== version)
      .map(({ name }) => name),
    deleted: before.groups.filter(({ id }) => !kept.has(id)).map(({ name }) => name),
  };
}

/** Runs the real save and then rolls it back, so a preview fails for the same reasons as the save would. */
export async function preview(context: Context, proposal: Proposal, at?: string): Promise<Preview> {
  const { result, before, after } = await dryRun(context, (trial) =>
    changeSettings(trial, (open) => applyProposal(open, proposal)),
  );
  return {
    ...impactAt(before, after, new Date(at ?? Date.now())),
    basedOn: before.revision,
    leftOut: result,
    groups: groupsTouched(before, after),
    later: laterTimes(before, after),
  };
}
