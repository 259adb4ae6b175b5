import { z } from "zod";
import {
  ActionSearch,
  Decision,
  Decisions,
  Evaluation,
  Evaluations,
  FoundActions,
  FoundEntities,
  ResourceSearch,
  SubjectSearch,
} from "../../../../model/api/platform/authzen.ts";
import { requireDecisions } from "../../../core/app-grants.ts";
import { anyone, signedIn } from "../../../core/requirements.ts";
import { route } from "../../../http/route.ts";
import { originOf } from "../../../http/session-cookie.ts";
import type { Feature } from "../../feature.ts";
import { evaluate, evaluateAll } from "./evaluate.ts";
import { searchActions, searchResources, searchSubjects } from "./search.ts";

const asked = {
  method: "POST",
  atRoot: true,
  takes: signedIn("an administrator has to let the app ask for decisions"),
  callers: "apps",
  plainErrors: true,
} as const;

const evaluation = route({
  ...asked,
  path: "/access/v1/evaluation",
  summary: "May this subject do this action to this resource?",
  body: Evaluation,
  response: Decision,
  handle: (context, { body }) => evaluate(context, body),
});

const evaluations = route({
  ...asked,
  path: "/access/v1/evaluations",
  summary: "Up to 1,000 evaluations at once",
  body: Evaluations,
  response: Decisions,
  handle(context, { body }) {
    requireDecisions(context);
    return evaluateAll(context, body);
  },
});

const subjects = route({
  ...asked,
  path: "/access/v1/search/subject",
  summary: "Who may do this action to this resource?",
  body: SubjectSearch,
  response: FoundEntities,
  handle: (context, { body }) => searchSubjects(context, body),
});

const resources = route({
  ...asked,
  path: "/access/v1/search/resource",
  summary: "To which records, of those that the app may list, may this subject do this action?",
  body: ResourceSearch,
  response: FoundEntities,
  handle: (context, { body }) => searchResources(context, body),
});

const actions = route({
  ...asked,
  path: "/access/v1/search/action",
  summary: "What may this subject do to this resource?",
  body: ActionSearch,
  response: FoundActions,
  handle: (context, { body }) => searchActions(context, body),
});

const configuration = route({
  method: "GET",
  path: "/.well-known/authzen-configuration",
  atRoot: true,
  summary: "Where the AuthZEN endpoints are",
  takes: anyone("it only names routes"),
  response: z.record(z.string(), z.string()),
  handle({ services }, { http }) {
    // A client must discard the document unless it names the very address that it was fetched from.
    const origin = originOf(http.request, services.config);
    return {
      policy_decision_point: origin,
      access_evaluation_endpoint: origin + evaluation.path,
      access_evaluations_endpoint: origin + evaluations.path,
      search_subject_endpoint: origin + subjects.path,
      search_resource_endpoint: origin + resources.path,
      search_action_endpoint: origin + actions.path,
    };
  },
});

export const feature: Feature = { routes: [evaluation, evaluations, subjects, resources, actions, configuration] };
