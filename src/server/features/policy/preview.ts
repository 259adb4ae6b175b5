import type { Preview, Proposal } from "../../../model/api/previews.ts";
import { memberKey } from "../../../model/members.ts";
import { changeSettings } from "../../core/change-settings.ts";
import { type Context, rehearse } from "../../core/context.ts";
import type { Workspace } from "../../core/workspace.ts";
import { changeDepartment } from "../departments/commands.ts";
import { addGroup, changeGroup, deleteGroup, replaceGroups } from "../groups/commands.ts";
import { changeUser } from "../users/commands.ts";
import { impactOf } from "./impact.ts";

const MOST_LATER_TIMES = 8;

function given<Whole extends Proposal>({ kind: _, ...rest }: Whole): Omit<Whole, "kind"> {
  return rest;
}

function carryOut(context: Context, proposal: Proposal): Promise<unknown> {
  switch (proposal.kind) {
    case "add-group":
      return addGroup(context, given(proposal));
    case "change-group":
      return changeGroup(context, proposal.id, given(proposal));
    case "delete-group":
      return deleteGroup(context, proposal.id);
    case "replace-groups":
      return replaceGroups(context, proposal.groups);
    case "change-user": {
      const { id, ...change } = given(proposal);
      return changeUser(context, id, change);
    }
    case "change-department": {
      const { id, ...change } = given(proposal);
      return changeDepartment(context, id, change);
    }
  }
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

/** Without these, adding someone from next Monday would look like no change at all. */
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
    .slice(0, MOST_LATER_TIMES)
    .map((time) => new Date(time).toISOString());
}

/** Makes the change with the code that saves it, and takes it back. Whatever would refuse the save refuses this. */
export async function preview(context: Context, proposal: Proposal, at?: string): Promise<Preview> {
  const { before, after } = await rehearse(context, (trial) =>
    changeSettings(trial, (open) => carryOut(open, proposal)),
  );
  return {
    ...impactOf(before.policy, after.policy, new Date(at ?? Date.now())),
    basedOn: before.revision,
    groups: groupsTouched(before, after),
    later: laterTimes(before, after),
  };
}
