import type { LeftOut, Preview, Proposal } from "../../../../model/api/access/previews.ts";
import { memberKey } from "../../../../model/members.ts";
import { changeSettings } from "../../../core/change-settings.ts";
import { type Context, dryRun } from "../../../core/context.ts";
import type { Workspace } from "../../../core/workspace.ts";
import { changeDepartment, changeUser } from "../../identity/index.ts";
import { addGroup, changeGroup, deleteGroup, replaceGroups } from "../groups/commands.ts";
import { rollBack } from "../history/roll-back.ts";
import { grantRequest } from "../requests/commands.ts";
import { impactOf } from "./impact.ts";

const MAX_LATER_TIMES = 8;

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

/**
 * The future times at which changed memberships start or end. The preview offers them because a membership that starts
 * next Monday changes nothing today.
 */
function laterTimes(before: Workspace, after: Workspace): string[] {
  const timed = ({ groups }: Workspace) =>
    new Map(
      groups.flatMap(({ id, members }) =>
        members.filter(({ from, until }) => from ?? until).map((member) => [`${id} ${memberKey(member)}`, member]),
      ),
    );
  const [old, next] = [timed(before), timed(after)];
  const times = [...old, ...next]
    .filter(([key]) => old.has(key) !== next.has(key))
    .flatMap(([, { from, until }]) => [from, until].map((time) => Date.parse(time ?? "")))
    .filter((time) => time > Date.now());
  return [...new Set(times)]
    .sort((a, b) => a - b)
    .slice(0, MAX_LATER_TIMES)
    .map((time) => new Date(time).toISOString());
}

/** Runs the real save and then rolls it back, so a preview fails for the same reasons as the save would. */
export async function preview(context: Context, proposal: Proposal, at?: string): Promise<Preview> {
  const { result, before, after } = await dryRun(context, (trial) =>
    changeSettings(trial, (open) => applyProposal(open, proposal)),
  );
  return {
    ...impactOf(before.policy, after.policy, new Date(at ?? Date.now())),
    basedOn: before.revision,
    leftOut: result,
    groups: groupsTouched(before, after),
    later: laterTimes(before, after),
  };
}
