import type { FastifyInstance, FastifyRequest } from "fastify";
import { API_ROOT } from "../../model/http.ts";
import type { IpRange } from "../core/ip-ranges.ts";
import { isInRanges, plainAddress } from "../core/ip-ranges.ts";
import type { Services } from "../core/services.ts";
import { readSetting } from "../core/settings.ts";
import { type Caller, type Identity, identify } from "./authenticate.ts";
import { blockedLog } from "./blocked-log.ts";
import { sendBlockedPage } from "./blocked-page.ts";
import { IP_RESTRICTION, ipBlocked, letsIn } from "./ip-restriction.ts";
import { isPageRequest } from "./web-app.ts";

/**
 * The visitor's address in its plain form. Each proxy appends to X-Forwarded-For, so it is read from the
 * right, and only for as long as the one who wrote the entry is trusted. Null if that entry is no address.
 */
function clientAddress({ socket, headers }: FastifyRequest, proxies: readonly IpRange[]): string | null {
  const forwarded = headers["x-forwarded-for"];
  const hops = forwarded ? String(forwarded).split(",") : [];
  let address = plainAddress(socket.remoteAddress ?? "");
  while (hops.length > 0 && isInRanges(proxies, address)) address = plainAddress(hops.pop() ?? "");
  return address;
}

declare module "fastify" {
  interface FastifyRequest {
    /** Set as soon as it is known, so that a refusal can be audited under the right name. */
    caller: Caller | null;
    /** Whether the caller passed two-step sign-in, and an app's use of its rate limit. */
    proof: Omit<Identity, "caller"> | null;
  }
}

function routeOf({ method, routeOptions }: FastifyRequest): string {
  return `${method} ${routeOptions.url ?? "/"}`;
}

/** Every request passes here first, for a route, a page or a file: who is asking, and may they from there? */
export function addCheckpoint(app: FastifyInstance, services: Services, proxies: readonly IpRange[]): void {
  const logBlocked = blockedLog();
  app.decorateRequest("caller", null);
  app.decorateRequest("proof", null);
  app.addHook("onRequest", async (request, reply) => {
    const { caller, ...proof } = await identify(services, request, clientAddress(request, proxies));
    request.caller = caller;
    request.proof = proof;
    const rules = readSetting(caller.workspace, IP_RESTRICTION);
    if (letsIn(rules, { caller, ...proof })) return;

    // A load balancer asks from an address of its own, and signing in has its own rules for outsiders.
    const where = routeOf(request);
    const offersSignIn = rules.namedUsers.length > 0;
    if (request.routeOptions.url === "/healthz" || (offersSignIn && where === `POST ${API_ROOT}/session`)) return;

    const { address } = caller;
    await logBlocked(caller, where);
    reply.header("cache-control", "no-store");
    if (isPageRequest(request)) return sendBlockedPage(reply, address, offersSignIn);
    throw ipBlocked(address);
  });
}
