import type { FastifyRequest } from "fastify";
import { sql } from "kysely";
import { type Actor, actorFor, type Context, type PublicContext, publicContext } from "../core/context.ts";
import { Problem } from "../core/problem.ts";
import type { Services } from "../core/services.ts";
import { readSetting, SIGN_IN_POLICY } from "../core/settings.ts";
import { hashToken } from "../core/tokens.ts";
import type { Workspace } from "../core/workspace.ts";
import { clientAddress } from "./client-address.ts";
import { SESSION_COOKIE, SESSION_DAYS } from "./session-cookie.ts";

/** How stale a sign-in's last use may get, which spares most requests a write. */
const TOUCH_AFTER_SECONDS = 30;

export function notSignedIn(): Problem {
  return new Problem(401, "not-signed-in", "Sign in first.");
}

/** Who is asking, if anyone, under the policy in force. One query finds the sign-in and the revision. */
export async function identify(services: Services, request: FastifyRequest): Promise<PublicContext & Partial<Context>> {
  const { db, workspaces } = services;
  const address = clientAddress(request);
  const token = request.cookies[SESSION_COOKIE];
  const session =
    token &&
    (await db
      .selectFrom(["sessions", "state"])
      .select(["id", "userId", "viewingAs", "revision"])
      .select(sql<number>`extract(epoch from now() - last_seen_at)::float8`.as("idleSeconds"))
      .where("tokenHash", "=", hashToken(token))
      .where("createdAt", ">", sql<Date>`now() - make_interval(days => ${SESSION_DAYS})`)
      .executeTakeFirst());
  if (!session) return publicContext(services, address);

  const workspace = await workspaces.at(session.revision);
  const context = { db, services, workspace, address };
  const user = actorFor(workspace, session.userId);
  if (!user || session.idleSeconds > readSetting(workspace, SIGN_IN_POLICY).idleMinutes * 60) return context;
  if (session.idleSeconds > TOUCH_AFTER_SECONDS) {
    await db.updateTable("sessions").set({ lastSeenAt: sql`now()` }).where("id", "=", session.id).execute();
  }
  return { ...context, actor: { ...viewedAs(workspace, user, session.viewingAs), sessionId: session.id } };
}

function viewedAs(workspace: Workspace, user: Actor, viewingAs: string | null): Actor {
  const viewed = viewingAs !== null && user.type === "admin" ? actorFor(workspace, viewingAs) : undefined;
  return viewed ? { ...viewed, language: user.language, viewer: { id: user.id, name: user.name } } : user;
}
