import type { FastifyReply, FastifyRequest } from "fastify";
import { z } from "zod";
import { REVISION_HEADER } from "../../model/http.ts";
import { grantOf } from "../core/app-grants.ts";
import type { Context } from "../core/context.ts";
import { Problem } from "../core/problem.ts";
import { enforce } from "../core/requirements.ts";
import { refusePastLimit } from "../core/throttle.ts";
import { bearerToken, type Identity, mustUseTwoStep, notSignedIn } from "./authenticate.ts";
import { type AnyRoute, routeName } from "./route.ts";
import { parseInput } from "./validation.ts";

/** Browsers say where a request came from, and scripts cannot alter it. Other clients send neither header. */
function refuseCrossSite(request: FastifyRequest, publicUrl: string): void {
  const { origin, "sec-fetch-site": site } = request.headers;
  const isOurs = (): boolean => {
    if (site !== undefined) return site === "same-origin" || site === "none";
    if (origin === undefined) return true;
    return URL.canParse(origin) && (new URL(origin).host === request.host || origin === publicUrl);
  };
  if (!isOurs()) throw new Problem(403, "cross-site", "Requests from other sites are refused.");
}

const PathParams = z.record(z.string(), z.string());

function enforceRateLimit(
  { workspace, actor }: Context,
  usage: NonNullable<Identity["usage"]>,
  reply: FastifyReply,
): void {
  const limit = grantOf(workspace, actor.id).requestsPerMinute;
  reply.headers({
    "ratelimit-limit": limit,
    "ratelimit-remaining": Math.max(limit - usage.attempts, 0),
    "ratelimit-reset": Math.max(usage.wait, 0),
  });
  refusePastLimit(usage, limit, "app.request");
}

function checkCallerKind({ actor }: Context, { callers }: AnyRoute): void {
  // An administrator who views as an app is still a person, and must be able to sign out.
  const isApp = actor.kind === "app" && !actor.viewer;
  if (callers === "people" && isApp) {
    const refusal = new Problem(403, "people-only", "An app cannot use this route.");
    throw refusal.audited({ action: "app.request", reason: "people-only" });
  }
  if (callers === "apps" && !isApp) {
    throw new Problem(403, "apps-only", "This route takes an app's token.");
  }
}

function checkTwoStep({ workspace, actor }: Context): void {
  if (mustUseTwoStep(workspace, actor.viewer ? { kind: "person", type: "admin" } : actor)) {
    throw new Problem(403, "two-step-required", "Set up two-step sign-in first.");
  }
}

/** Lets a request through to its route, or throws. It runs after the checkpoint and before the body is read. */
export function checkRoute(route: AnyRoute, request: FastifyRequest, reply: FastifyReply): void {
  const { caller, proof } = request;
  if (!caller || !proof) throw notSignedIn();
  refuseCrossSite(request, caller.services.config.publicUrl);
  if (route.takes.kind === "public") return;

  const { actor, workspace } = caller;
  if (!actor && bearerToken(request) !== undefined) {
    throw new Problem(401, "invalid-token", "The token is unknown, expired or revoked, or its app is switched off.");
  }
  if (!actor) throw notSignedIn();
  const context = { ...caller, actor };
  reply.header(REVISION_HEADER, `${actor.id}/${workspace.revision}/${workspace.validUntil}`);
  if (proof.usage) enforceRateLimit(context, proof.usage, reply);
  if (!proof.twoStep && !route.beforeTwoStep) checkTwoStep(context);
  if (actor.viewer && route.method !== "GET" && !route.readOnly) {
    const refusal = new Problem(403, "read-only-view", "Nothing can be changed while viewing as another user.");
    throw refusal.audited({ action: "view-as.change", reason: routeName(route) });
  }
  enforce(context, route.takes, parseInput(PathParams, { ...(request.params as object) }, "path"));
  checkCallerKind(context, route);
}
