import type { Explanation } from "../../../../engine/index.ts";
import {
  type Decision,
  type Decisions,
  Evaluation,
  type Evaluations,
  type Part,
} from "../../../../model/api/platform/authzen.ts";
import type { Menu } from "../../../../model/catalog.ts";
import { isAllowedOn, permissionsFor, requirementsOf } from "../../../../model/permissions.ts";
import type { Context } from "../../../core/context.ts";
import { badField, Problem } from "../../../core/problem.ts";
import type { Workspace } from "../../../core/workspace.ts";
import { judgeRecords, type Verdict } from "../../../guard/index.ts";
import { parseInput } from "../../../http/validation.ts";
import { askedMenu, holdsRecords, isCreating, ownershipOf, subjectId } from "./entities.ts";

export interface Question {
  user: string;
  menu: Menu;
  action: string;
  resource: Evaluation["resource"];
}

/**
 * Whether the user may do the action, or undefined if the record does not exist. For a stored record its real owner is
 * used, whatever the caller says.
 */
export function mayUser(workspace: Workspace, verdict: Verdict, question: Question): boolean | undefined {
  const { user, menu, action, resource } = question;
  const { access } = workspace;
  const requirements = requirementsOf(workspace.catalog, menu.key, action);
  const holds = (permission: string): boolean => access.can(user, permission);
  if (isCreating(workspace, menu, action)) return requirements.permissions.every(holds);
  if (holdsRecords(workspace, menu)) return verdict(user, menu.key, action, resource.id);
  const ownership = ownershipOf(workspace, resource);
  return isAllowedOn(requirements, holds, (permission) => access.canOn(user, permission, ownership));
}

function explain(
  workspace: Workspace,
  { user, menu, action }: Question,
  may: boolean | undefined,
): Decision["context"] {
  const permissions = permissionsFor(workspace.catalog, menu.key, action);
  const permission = permissions.find((each) => !workspace.access.can(user, each)) ?? permissions[0] ?? "";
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

function decide(context: Context, verdict: Verdict, evaluation: Evaluation): Decision {
  const { workspace } = context;
  const { subject, action, resource } = evaluation;
  const wantsReasons = evaluation.context?.explain === true;
  const menu = askedMenu(context, resource.type);
  if (!menu) return { decision: false, context: wantsReasons ? { reason: "unknown-permission" } : undefined };
  const question = { user: subjectId(workspace, subject), menu, action: action.name, resource };
  const may = mayUser(workspace, verdict, question);
  return { decision: may === true, context: wantsReasons ? explain(workspace, question, may) : undefined };
}

export async function evaluate(context: Context, evaluation: Evaluation): Promise<Decision> {
  return decide(context, await judgeRecords(context, [evaluation.resource.id]), evaluation);
}

/**
 * Fills in the subject, action or resource that an item leaves out. If there is no default for it either, the whole
 * batch is refused.
 */
function withDefaults(item: Part, index: number, defaults: Part): Part {
  const whole = { ...defaults, ...item };
  const missing = (["subject", "action", "resource"] as const).find((entity) => !whole[entity]);
  if (missing) throw badField(`evaluations[${index}].${missing}`, "required");
  return whole;
}

/** Invalid input in one item denies that item and does not fail the batch. */
function decideItem(context: Context, verdict: Verdict, item: Part): Decision {
  try {
    return decide(context, verdict, Evaluation.safeParse(item).data ?? parseInput(Evaluation, item, "evaluation"));
  } catch (error) {
    if (!(error instanceof Problem)) throw error;
    return { decision: false, context: { error: { status: error.status, message: error.message } } };
  }
}

const STOPS_AT = { execute_all: undefined, deny_on_first_deny: false, permit_on_first_permit: true };

export async function evaluateAll(context: Context, batch: Evaluations): Promise<Decisions> {
  const { evaluations: given = [], options, ...defaults } = batch;
  if (given.length === 0) return evaluate(context, parseInput(Evaluation, defaults, "body"));
  const items = given.map((item, index) => withDefaults(item, index, defaults));
  const verdict = await judgeRecords(
    context,
    items.flatMap(({ resource }) => resource?.id ?? []),
  );
  const evaluations = items.map((item) => decideItem(context, verdict, item));
  const stop = evaluations.findIndex(
    ({ decision }) => decision === STOPS_AT[options?.evaluations_semantic ?? "execute_all"],
  );
  return { evaluations: stop < 0 ? evaluations : evaluations.slice(0, stop + 1) };
}
