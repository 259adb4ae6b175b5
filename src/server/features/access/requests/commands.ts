import type { Generated, Selectable, Updateable } from "kysely";
import type { AccessRequest, Grant, NewAccessRequest } from "../../../../model/api/access/requests.ts";
import { isUuid } from "../../../../model/ids.ts";
import { audit } from "../../../core/audit.ts";
import type { Context } from "../../../core/context.ts";
import { badField, notFound, Problem } from "../../../core/problem.ts";
import type { Workspace } from "../../../core/workspace.ts";
import { violates } from "../../../db/errors.ts";
import { scopeInEffect } from "../explain/decisions.ts";
import { changeGroup } from "../groups/commands.ts";
import { checkGrant, defeatingGroups } from "./obstacles.ts";

interface AccessRequestsTable {
  id: Generated<string>;
  userId: string;
  permission: string;
  reason: string;
  state: Generated<AccessRequest["state"]>;
  createdAt: Generated<Date>;
  decidedBy: string | null;
  decidedAt: Date | null;
  answer: string | null;
  groupId: string | null;
  grantedFrom: Date | null;
  grantedUntil: Date | null;
}

declare module "../../../db/tables.ts" {
  interface Tables {
    accessRequests: AccessRequestsTable;
  }
}

// Each runs in a transaction, and `grantRequest` inside `changeSettings`.

type Stored = Selectable<AccessRequestsTable>;

export function presentRequest(workspace: Workspace, stored: Stored): AccessRequest {
  const group = workspace.groups.find(({ id }) => id === stored.groupId);
  return {
    ...stored,
    user: stored.userId,
    createdAt: stored.createdAt.toISOString(),
    decidedAt: stored.decidedAt?.toISOString() ?? null,
    from: stored.grantedFrom?.toISOString() ?? null,
    until: stored.grantedUntil?.toISOString() ?? null,
    group: group ? { id: group.id, name: group.name } : null,
    deniedBy: defeatingGroups(workspace, stored.userId, stored.permission),
  };
}

export async function askForAccess(context: Context, { permission, reason }: NewAccessRequest): Promise<Stored> {
  const { db, workspace, actor } = context;
  if (!workspace.policy.permissions.includes(permission)) throw badField("permission", "unknown-permission");
  if (scopeInEffect(workspace, actor.id, permission) === "all") {
    throw new Problem(409, "already-allowed", "You already have this permission.");
  }
  const request = await db
    .insertInto("accessRequests")
    .values({ userId: actor.id, permission, reason })
    .returningAll()
    .executeTakeFirstOrThrow()
    .catch((error: unknown) => {
      const isRepeat = violates(error, "unique", "access_requests_pending");
      throw isRepeat ? new Problem(409, "already-requested", "You have already asked for this permission.") : error;
    });
  await audit(context, { action: "access-request.add", subject: actor.id, detail: { permission } });
  return request;
}

const VERBS = { granted: "grant", declined: "decline", withdrawn: "withdraw" };

/**
 * Grants, declines or withdraws a pending request. The row is locked, so the second of two simultaneous decisions gets
 * a 409.
 */
export async function decide(
  context: Context,
  id: string,
  decision: Updateable<AccessRequestsTable> & { state: keyof typeof VERBS },
): Promise<Stored> {
  const { db, actor } = context;
  const query = db.selectFrom("accessRequests").select(["userId", "state"]).where("id", "=", id).forUpdate();
  const current = isUuid(id) ? await query.executeTakeFirst() : undefined;
  if (!current || (decision.state === "withdrawn" && current.userId !== actor.id)) throw notFound("request");
  if (current.state !== "pending") throw new Problem(409, "request-decided", "The request has already been decided.");
  const request = await db
    .updateTable("accessRequests")
    .set({ ...decision, decidedBy: actor.id, decidedAt: new Date() })
    .where("id", "=", id)
    .returningAll()
    .executeTakeFirstOrThrow();
  await audit(context, {
    action: `access-request.${VERBS[decision.state]}`,
    subject: request.userId,
    detail: { permission: request.permission },
  });
  return request;
}

/** Puts the user into a group for a period. A grant that would leave them as refused as before is not made. */
export async function grantRequest(
  context: Context,
  id: string,
  { group: groupId, ...period }: Grant,
): Promise<Stored> {
  const { workspace } = context;
  const [grantedFrom, grantedUntil] = [period.from, period.until].map((time) => (time ? new Date(time) : null));
  const request = await decide(context, id, { state: "granted", groupId, grantedFrom, grantedUntil });
  const start = new Date(Math.max(Date.now(), grantedFrom?.getTime() ?? 0));
  if (grantedUntil && grantedUntil <= start) throw badField("until", "ends-before-start");
  const group = workspace.groups.find((each) => each.id === groupId);
  if (!group) throw badField("group", "invalid", { cause: "there is no such group" });

  const member = { user: request.userId, ...period };
  checkGrant(workspace, group, member, request.permission);
  await changeGroup(context, groupId, { members: [...group.members, member] });
  return request;
}
