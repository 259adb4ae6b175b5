import { type Generated, sql } from "kysely";
import type { AppToken, Rotation } from "../../../../model/api/platform/apps.ts";
import { isUuid } from "../../../../model/ids.ts";
import { audit } from "../../../core/audit.ts";
import type { Context } from "../../../core/context.ts";
import { badInput, notFound } from "../../../core/problem.ts";
import { hashToken, newToken } from "../../../core/tokens.ts";
import type { Database } from "../../../db/database.ts";

declare module "../../../db/tables.ts" {
  interface Tables {
    appTokens: {
      id: Generated<string>;
      appId: string;
      tokenHash: string;
      hint: string;
      createdAt: Generated<Date>;
      expiresAt: Date | null;
      lastUsedAt: Date | null;
      lastAddress: string | null;
    };
  }
}

/** Lets people and secret scanners recognise a token that has been left lying about. */
const PREFIX = "sekisho_";
const DEFAULT_LIFETIME = 365 * 86_400_000;

export async function listTokens(db: Database): Promise<(AppToken & { appId: string })[]> {
  const tokens = await db
    .selectFrom("appTokens")
    .select(["id", "appId", "hint", "createdAt", "expiresAt", "lastUsedAt", "lastAddress"])
    .select(sql<boolean>`coalesce(expires_at <= now(), false)`.as("expired"))
    .orderBy("createdAt", "desc")
    .execute();
  return tokens.map((token) => ({
    ...token,
    createdAt: token.createdAt.toISOString(),
    expiresAt: token.expiresAt?.toISOString() ?? null,
    lastUsedAt: token.lastUsedAt?.toISOString() ?? null,
  }));
}

/**
 * Issues a new token. The app's earlier tokens expire after `overlapHours`, or at their own expiry if that is sooner.
 */
export async function rotateToken(context: Context, appId: string, rotation: Rotation): Promise<string> {
  const { db } = context;
  const { overlapHours, expiresAt: given = Date.now() + DEFAULT_LIFETIME } = rotation;
  const expiresAt = given === null ? null : new Date(given);
  if (expiresAt && expiresAt.getTime() <= Date.now()) {
    throw badInput([{ field: "expiresAt", code: "not-in-the-future", message: "expiresAt must be in the future" }]);
  }
  await db
    .updateTable("appTokens")
    .set({ expiresAt: sql`least(expires_at, now() + make_interval(hours => ${overlapHours}))` })
    .where("appId", "=", appId)
    .execute();
  await db.deleteFrom("appTokens").where("appId", "=", appId).where("expiresAt", "<=", sql<Date>`now()`).execute();
  const token = PREFIX + newToken();
  await db
    .insertInto("appTokens")
    .values({ appId, tokenHash: hashToken(token), hint: token.slice(-4), expiresAt })
    .execute();
  await audit(context, { action: "app.issue-token", subject: appId, detail: { expiresAt, overlapHours } });
  return token;
}

export async function revokeToken(context: Context, appId: string, id: string): Promise<void> {
  const theirs = context.db.deleteFrom("appTokens").where("appId", "=", appId).returning("id");
  if (!isUuid(id) || !(await theirs.where("id", "=", id).executeTakeFirst())) throw notFound("token");
  await audit(context, { action: "app.revoke-token", subject: appId });
}
