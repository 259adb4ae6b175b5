import type { FastifyReply, FastifyRequest } from "fastify";
import { z } from "zod";
import { REVISION_HEADER } from "../../model/http.ts";
import type { Context, PublicContext } from "../core/context.ts";
import { Problem } from "../core/problem.ts";
import { meet } from "../core/requirements.ts";
import type { Services } from "../core/services.ts";
import { identify, notSignedIn } from "./authenticate.ts";
import { refuseCrossSite } from "./cross-site.ts";
import { type AnyRoute, routeName } from "./route.ts";
import { parseInput } from "./validation.ts";

declare module "fastify" {
  interface FastifyRequest {
    /** Set as soon as it is known, so that a refusal can be audited under the right name. */
    caller: (PublicContext & Partial<Context>) | null;
  }
}

const PathParams = z.record(z.string(), z.string());

/** Lets a request through to its route, or throws. It runs before the body is read. */
export async function admit(
  services: Services,
  route: AnyRoute,
  request: FastifyRequest,
  reply: FastifyReply,
): Promise<void> {
  refuseCrossSite(request, services.config.publicUrl);
  const caller = await identify(services, request);
  request.caller = caller;
  if (route.takes.kind === "public") return;

  const { actor, workspace } = caller;
  if (!actor) throw notSignedIn();
  reply.header(REVISION_HEADER, `${actor.id}/${workspace.revision}/${workspace.validUntil}`);
  if (actor.viewer && route.method !== "GET" && !route.readOnly) {
    const refusal = new Problem(403, "read-only-view", "Nothing can be changed while viewing as another user.");
    throw refusal.audited({ action: "view-as.change", reason: routeName(route) });
  }
  meet({ ...caller, actor }, route.takes, parseInput(PathParams, { ...(request.params as object) }, "path"));
}
