import type { FastifyRequest } from "fastify";
import { sql } from "kysely";
import { type Actor, actorFor, type Context, type PublicContext, publicContext, toActor } from "../core/context.ts";
import { Problem } from "../core/problem.ts";
import type { Services } from "../core/services.ts";
import { readSetting, SIGN_IN_POLICY } from "../core/settings.ts";
import { hashToken } from "../core/tokens.ts";
import type { Workspace } from "../core/workspace.ts";
import type { Tables } from "../db/tables.ts";
import { SESSION_COOKIE, SESSION_DAYS } from "./session-cookie.ts";

/** How stale a sign-in's last use may get, which spares most requests a write. */
const TOUCH_AFTER_SECONDS = 30;

export type Caller = PublicContext & Partial<Context>;

export interface Identity {
  caller: Caller;
  /** The sign-in has shown a code as well as a password. */
  twoStep?: boolean;
  /** An app's requests in the current minute, and the seconds left of it. */
  usage?: { attempts: number; wait: number };
}

export function notSignedIn(): Problem {
  return new Problem(401, "not-signed-in", "Sign in first.");
}

export function bearerToken({ headers }: FastifyRequest): string | undefined {
  return /^Bearer\b\s*(.*)$/i.exec(headers.authorization ?? "")?.[1];
}

export function mustUseTwoStep(workspace: Workspace, { kind, type }: Pick<Actor, "kind" | "type">): boolean {
  const who = readSetting(workspace, SIGN_IN_POLICY).twoStepRequired;
  return kind === "person" && (who === "everyone" || (who === "administrators" && type === "admin"));
}

/** Who is asking, if anyone, under the policy in force. One query finds the sign-in or the token, and the revision. */
export async function identify(services: Services, request: FastifyRequest, address: string | null): Promise<Identity> {
  const token = bearerToken(request);
  if (token !== undefined) return identifyApp(services, token, address);
  const cookie = request.cookies[SESSION_COOKIE];
  return cookie ? identifyPerson(services, cookie, address) : { caller: await publicContext(services, address) };
}

async function identifyPerson(services: Services, token: string, address: string | null): Promise<Identity> {
  const { db, workspaces } = services;
  const { id, userId, viewingAs, twoStep, idleSeconds, revision, shareRevision } = await db
    .selectFrom("state")
    .leftJoin("sessions", (join) =>
      join
        .on("tokenHash", "=", hashToken(token))
        .on("createdAt", ">", sql<Date>`now() - make_interval(days => ${SESSION_DAYS})`),
    )
    .select(["id", "userId", "viewingAs", "twoStep", "revision", "shareRevision"])
    .select(sql<number>`extract(epoch from now() - last_seen_at)::float8`.as("idleSeconds"))
    .executeTakeFirstOrThrow();
  const workspace = await workspaces.at({ revision, shareRevision });
  const caller = { db, services, workspace, address };
  const user = actorFor(workspace, userId ?? "");
  if (!id || !user || idleSeconds > readSetting(workspace, SIGN_IN_POLICY).idleMinutes * 60) return { caller };
  if (idleSeconds > TOUCH_AFTER_SECONDS) {
    await db.updateTable("sessions").set({ lastSeenAt: sql`now()`, address }).where("id", "=", id).execute();
  }
  const actor = { ...viewedAs(workspace, user, viewingAs), sessionId: id };
  return { caller: { ...caller, actor }, twoStep: twoStep === true };
}

/**
 * A view lasts until it is stopped, so that a sign-in never becomes writable unnoticed. A viewed user who has lost access
 * is denied everything, as they really are. A viewer who is no longer an administrator gets a view of themselves.
 */
function viewedAs(workspace: Workspace, user: Actor, viewingAs: string | null): Actor {
  if (viewingAs === null) return user;
  const viewed = user.type === "admin" ? workspace.users.get(viewingAs) : undefined;
  const shown = viewed ? toActor(workspace, viewed) : user;
  return { ...shown, language: user.language, viewer: { id: user.id, name: user.name } };
}

/** One statement also records the token's use and counts the request. Neither needs to wait for the disk. */
async function identifyApp(services: Services, token: string, address: string | null): Promise<Identity> {
  const { db, workspaces } = services;
  const { rows } = await sql<Tables["state"] & { appId: string | null; attempts: number; wait: number }>`
    with used as (
      update app_tokens set last_used_at = now(), last_address = ${address}
      where token_hash = ${hashToken(token)} and (expires_at is null or expires_at > now())
      returning app_id
    ), counted as (
      insert into throttles as t select 'app:' || app_id, 1, now() + interval '1 minute' from used
      on conflict (key) do update set
        attempts = case when t.until <= now() then 1 else t.attempts + 1 end,
        until = case when t.until <= now() then excluded.until else t.until end
      returning attempts, ceil(extract(epoch from until - clock_timestamp()))::int as wait
    )
    select revision, share_revision, app_id, attempts, wait, set_config('synchronous_commit', 'off', true)
    from state left join used on true left join counted on true`.execute(db);
  if (!rows[0]) throw new Error("The state table is empty.");
  const { revision, shareRevision, appId, attempts, wait } = rows[0];
  const workspace = await workspaces.at({ revision, shareRevision });
  const actor = actorFor(workspace, appId ?? "");
  return { caller: { db, services, workspace, address, actor }, usage: actor && { attempts, wait } };
}
