import type { Context } from "../core/context.ts";
import { readSetting } from "../core/settings.ts";
import { checkRoute } from "./admit.ts";
import { identify, notSignedIn } from "./authenticate.ts";
import { IP_RESTRICTION, ipBlocked, letsIn } from "./ip-restriction.ts";
import type { AnyRoute, Http } from "./route.ts";

/** A sign-in or a token can end without changing the revision, so the check is also repeated on a timer. */
const REAUTHORIZE_AFTER_MS = 5000;

async function reauthorize(first: Context, route: AnyRoute, { request, reply }: Http): Promise<Context> {
  const { caller, twoStep } = await identify(first.services, request, first.address);
  request.caller = caller;
  request.proof = { twoStep };
  if (!letsIn(readSetting(caller.workspace, IP_RESTRICTION), { caller, twoStep })) throw ipBlocked(caller.address);
  checkRoute(route, request, reply);
  if (caller.actor?.id !== first.actor.id) throw notSignedIn();
  return { ...caller, actor: caller.actor };
}

/** Gives a function that returns the caller's current context, or throws once a long download is no longer allowed. */
export function reauthorizer(first: Context, route: AnyRoute, http: Http): () => Promise<Context> {
  let context = first;
  let admittedAt = Date.now();
  return async () => {
    const isUnchanged = (await first.services.workspaces.latest()) === context.workspace;
    if (isUnchanged && Date.now() - admittedAt < REAUTHORIZE_AFTER_MS) return context;
    context = await reauthorize(first, route, http);
    admittedAt = Date.now();
    return context;
  };
}
