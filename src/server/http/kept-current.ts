import type { Context } from "../core/context.ts";
import { readSetting } from "../core/settings.ts";
import { checkRoute } from "./admit.ts";
import { identify, notSignedIn } from "./authenticate.ts";
import { IP_RESTRICTION, ipBlocked, letsIn } from "./ip-restriction.ts";
import type { AnyRoute, Http } from "./route.ts";

/** A sign-in or a token can end with no change of the revision. */
const READMIT_AFTER = 5000;

async function admitAfresh(first: Context, route: AnyRoute, { request, reply }: Http): Promise<Context> {
  const { caller, twoStep } = await identify(first.services, request, first.address);
  request.caller = caller;
  request.proof = { twoStep };
  if (!letsIn(readSetting(caller.workspace, IP_RESTRICTION), { caller, twoStep })) throw ipBlocked(caller.address);
  checkRoute(route, request, reply);
  if (caller.actor?.id !== first.actor.id) throw notSignedIn();
  return { ...caller, actor: caller.actor };
}

/** A download can outlast the rights that began it, so its request is let in afresh whenever they may have changed. */
export function keptCurrent(first: Context, route: AnyRoute, http: Http): () => Promise<Context> {
  let context = first;
  let admittedAt = Date.now();
  return async () => {
    const isUnchanged = (await first.services.workspaces.latest()) === context.workspace;
    if (isUnchanged && Date.now() - admittedAt < READMIT_AFTER) return context;
    context = await admitAfresh(first, route, http);
    admittedAt = Date.now();
    return context;
  };
}
