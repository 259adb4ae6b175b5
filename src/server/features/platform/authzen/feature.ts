import { requireDecisions } from "../../../core/app-grants.ts";
import { anyone, signedIn } from "../../../core/requirements.ts";
import { route } from "../../../http/route.ts";
import { originOf } from "../../../http/session-cookie.ts";
import type { Feature } from "../../feature.ts";
import { evaluate, evaluateAll } from "./evaluate.ts";
import { searchActions, searchResources, searchSubjects } from "./search.ts";

const forApps = {
  takes: signedIn("an administrator has to let the app ask for decisions"),
  callers: "apps",
  plainErrors: true,
} as const;

const evaluation = route("POST /access/v1/evaluation", {
  ...forApps,
  handle: (context, { body }) => evaluate(context, body),
});

const evaluations = route("POST /access/v1/evaluations", {
  ...forApps,
  handle(context, { body }) {
    requireDecisions(context);
    return evaluateAll(context, body);
  },
});

const subjects = route("POST /access/v1/search/subject", {
  ...forApps,
  handle: (context, { body }) => searchSubjects(context, body),
});

const resources = route("POST /access/v1/search/resource", {
  ...forApps,
  handle: (context, { body }) => searchResources(context, body),
});

const actions = route("POST /access/v1/search/action", {
  ...forApps,
  handle: (context, { body }) => searchActions(context, body),
});

const configuration = route("GET /.well-known/authzen-configuration", {
  takes: anyone("it only names routes"),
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
