import type { Explanation } from "../../../../engine/index.ts";
import {
  type Decision,
  type Decisions,
  Evaluation,
  type Evaluations,
  type Part,
} from "../../../../model/api/platform/authzen.ts";
import { effectiveScope, requirementsOf } from "../../../../model/permissions.ts";
import type { Context } from "../../../core/context.ts";
import { Problem } from "../../../core/problem.ts";
import type { Workspace } from "../../../core/workspace.ts";
import { parseInput } from "../../../http/validation.ts";
import { askedMenu, subjectId } from "./entities.ts";
import { type Answer, type Judge, loadJudge, type Question } from "./judge.ts";

function explain(workspace: Workspace, { user, menu, action }: Question, answer: Answer): Decision["context"] {
  const may = answer.allowed;
  const requirements = requirementsOf(workspace.catalog, menu.key, action);
  const limit = effectiveScope(requirements, (each) => workspace.access.scope(user, each));
  const permission = answer.lacking ?? limit.permission;
  const { allowed, scope, reason, allowedBy, deniedBy } = workspace.access.explain(user, permission);
  const named = (groups: Explanation["deniedBy"]) =>
    groups.map(({ group }) => ({ group, name: workspace.groups.find(({ id }) => id === group)?.name }));
  const onResource = may === undefined ? "unknown-resource" : "out-of-scope";
  return {
    reason: allowed && !may ? onResource : reason,
    permission,
    scope,
    allowedBy: named(allowedBy),
    deniedBy: named(deniedBy),
  };
}

function decide(context: Context, judge: Judge, evaluation: Evaluation): Decision {
  const { workspace } = context;
  const { subject, action, resource } = evaluation;
  const wantsReasons = evaluation.context?.explain === true;
  const menu = askedMenu(context, resource.type);
  if (!menu) return { decision: false, context: wantsReasons ? { reason: "unknown-permission" } : undefined };
  const question = { user: subjectId(workspace, subject), menu, action: action.name, resource };
  const answer = judge(question);
  return {
    decision: answer.allowed === true,
    context: wantsReasons ? explain(workspace, question, answer) : undefined,
  };
}

export async function evaluate(context: Context, evaluation: Evaluation): Promise<Decision> {
  return decide(context, await loadJudge(context, [evaluation.resource]), evaluation);
}

/** Invalid input in one item denies that item and does not fail the batch. */
function decideItem(context: Context, judge: Judge, item: Part): Decision {
  try {
    return decide(context, judge, Evaluation.safeParse(item).data ?? parseInput(Evaluation, item, "evaluation"));
  } catch (error) {
    if (!(error instanceof Problem)) throw error;
    return { decision: false, context: { error: { status: error.status, message: error.message } } };
  }
}

const STOPS_AT = { execute_all: undefined, deny_on_first_deny: false, permit_on_first_permit: true };

export async function evaluateAll(context: Context, batch: Evaluations): Promise<Decisions> {
  const { evaluations: given = [], options, ...defaults } = batch;
  if (given.length === 0) return evaluate(context, parseInput(Evaluation, defaults, "body"));
  const items = given.map((item) => ({ ...defaults, ...item }));
  const judge = await loadJudge(
    context,
    items.flatMap(({ resource }) => resource ?? []),
  );
  const evaluations = items.map((item) => decideItem(context, judge, item));
  const stop = evaluations.findIndex(
    ({ decision }) => decision === STOPS_AT[options?.evaluations_semantic ?? "execute_all"],
  );
  return { evaluations: stop < 0 ? evaluations : evaluations.slice(0, stop + 1) };
}
