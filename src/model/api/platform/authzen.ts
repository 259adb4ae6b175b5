import { z } from "zod";
import type { Contracts } from "../contract.ts";

// The OpenID AuthZEN Authorization API 1.0. It has unknown members ignored, so no shape here is strict.

const Text = z.string().max(1000);
const properties = z.looseObject({}).nullish();

const Subject = z.object({
  type: Text.describe("`user` or `app`."),
  id: Text.describe("The id, or a user's email address."),
  properties,
});
const Action = z.object({ name: Text.describe("An action of the menu, such as `edit`."), properties });
const Resource = z.object({
  type: Text.describe("A menu's key."),
  id: Text,
  properties: z
    .looseObject({})
    .nullish()
    .describe("`owner` and `department`, for a resource that is no stored record."),
});
const context = z.object({ explain: z.unknown().optional().describe("`true` adds the reasons.") }).nullish();

export const Evaluation = z.object({ subject: Subject, action: Action, resource: Resource, context });
export type Evaluation = z.infer<typeof Evaluation>;

/** One of a batch, or the batch's defaults. An entity that lacks a member fails only the items that use it. */
const Part = z
  .object({ subject: Subject.partial(), action: Action.partial(), resource: Resource.partial(), context })
  .partial();
export type Part = z.infer<typeof Part>;

export const Evaluations = Part.extend({
  evaluations: z.array(Part).max(1000).optional(),
  options: z
    .object({
      evaluations_semantic: z.enum(["execute_all", "deny_on_first_deny", "permit_on_first_permit"]).optional(),
    })
    .optional(),
});
export type Evaluations = z.infer<typeof Evaluations>;

export const Decision = z.object({ decision: z.boolean(), context: z.looseObject({}).optional() });
export type Decision = z.infer<typeof Decision>;

export const Decisions = z.union([z.object({ evaluations: z.array(Decision) }), Decision]);
export type Decisions = z.infer<typeof Decisions>;

const page = z
  .object({
    token: Text.optional().describe("The `next_token` of the page before."),
    limit: z.int().min(0).optional().describe("At most 1,000, which is the default."),
  })
  .nullish();

export const SubjectSearch = Evaluation.extend({ subject: Subject.omit({ id: true }), page });
export type SubjectSearch = z.infer<typeof SubjectSearch>;

export const ResourceSearch = Evaluation.extend({ resource: Resource.omit({ id: true }), page });
export type ResourceSearch = z.infer<typeof ResourceSearch>;

export const ActionSearch = Evaluation.omit({ action: true }).extend({ page });
export type ActionSearch = z.infer<typeof ActionSearch>;

function searchAnswer<Result extends z.ZodType>(result: Result) {
  return z.object({
    page: z.object({ next_token: z.string().describe("Empty on the last page."), count: z.int() }),
    context: z.looseObject({}).optional(),
    results: z.array(result),
  });
}

export const FoundEntities = searchAnswer(z.object({ type: z.string(), id: z.string() }));
export type FoundEntities = z.infer<typeof FoundEntities>;

export const FoundActions = searchAnswer(z.object({ name: z.string() }));
export type FoundActions = z.infer<typeof FoundActions>;

export const authzenContracts = {
  "POST /access/v1/evaluation": {
    summary: "May this subject do this action to this resource?",
    atRoot: true,
    body: Evaluation,
    response: Decision,
  },
  "POST /access/v1/evaluations": {
    summary: "Up to 1,000 evaluations at once",
    atRoot: true,
    body: Evaluations,
    response: Decisions,
  },
  "POST /access/v1/search/subject": {
    summary: "Who may do this action to this resource?",
    atRoot: true,
    body: SubjectSearch,
    response: FoundEntities,
  },
  "POST /access/v1/search/resource": {
    summary: "To which records, of those that the app may list, may this subject do this action?",
    atRoot: true,
    body: ResourceSearch,
    response: FoundEntities,
  },
  "POST /access/v1/search/action": {
    summary: "What may this subject do to this resource?",
    atRoot: true,
    body: ActionSearch,
    response: FoundActions,
  },
  "GET /.well-known/authzen-configuration": {
    summary: "Where the AuthZEN endpoints are",
    atRoot: true,
    response: z.record(z.string(), z.string()),
  },
} satisfies Contracts;
