import type { Updateable } from "kysely";
import { SHARE } from "../../../../model/actions.ts";
import type { NewRecordRequest, RecordGrant, RecordRequest } from "../../../../model/api/access/record-requests.ts";
import type { RecordView } from "../../../../model/api/records/records.ts";
import { isUuid } from "../../../../model/ids.ts";
import { isWayIn } from "../../../../model/record-reasons.ts";
import { audit } from "../../../core/audit.ts";
import type { Context } from "../../../core/context.ts";
import { badField, notFound, Problem } from "../../../core/problem.ts";
import { requireAction } from "../../../core/requirements.ts";
import { violates } from "../../../db/errors.ts";
import { explainRecord, readSeenRecords } from "../../../guard/index.ts";
import { shareRecord, storingMenu } from "../sharing/commands.ts";
import { queueNotice } from "./notices.ts";
import { presentRequest, type RecordRequestsTable, type StoredRequest } from "./queries.ts";

// Each runs in the caller's transaction.

const DAY = 86_400_000;
const VERBS = { granted: "grant", declined: "decline", withdrawn: "withdraw" };

/** Refuses a request that the owner could not grant, or whose share would give nothing. */
async function checkGrantable(context: Context, record: RecordView, level: RecordRequest["level"]): Promise<void> {
  const { id, menu, owner } = record;
  const action = level === "edit" ? "edit" : "detail";
  if (record.can.includes(action)) throw new Problem(409, "already-allowed", "You already have this permission.");
  requireAction(context, menu, action);
  const reasonFor = await explainRecord(context, menu, id);
  if (reasonFor(context.actor.id, action) === "beyond-share" && !record.confidential) {
    throw new Problem(
      409,
      "ask-above",
      "A confidential record above this one limits you. Ask for that record instead.",
    );
  }
  const isPerson = context.workspace.users.get(owner)?.kind === "person";
  if (!isPerson || ![SHARE, action].every((each) => isWayIn(reasonFor(owner, each)))) {
    throw new Problem(409, "owner-cannot-share", "The owner of this record cannot lend it. Ask an administrator.");
  }
}

export async function askForRecord(
  context: Context,
  menuKey: string,
  id: string,
  input: NewRecordRequest,
): Promise<RecordRequest> {
  const { db, actor } = context;
  const menu = storingMenu(context, menuKey);
  const record = (await readSeenRecords(context, [id])).get(id);
  if (record?.menu !== menu.key) throw notFound("record");
  if (menu.sublistOf) throw badField("menu", "follows-parent");
  await checkGrantable(context, record, input.level);
  const request = await db
    .insertInto("recordRequests")
    .values({ ...input, recordId: id, menu: menu.key, userId: actor.id })
    .returningAll()
    .executeTakeFirstOrThrow()
    .catch((error: unknown) => {
      if (violates(error, "foreign-key")) throw notFound("record");
      const isRepeat = violates(error, "unique", "record_requests_pending");
      throw isRepeat ? new Problem(409, "record-requested", "You have already asked for this record.") : error;
    });
  const detail = { level: input.level, days: input.days };
  await audit(context, { action: "record-request.add", records: [id], subject: record.owner, detail });
  await queueNotice(context, request, record.owner);
  return presentRequest(request, record);
}

/**
 * Locks a pending request, so that the second of two simultaneous decisions gets a 409. For anyone but the given
 * party, and once they no longer see the record, there is no such request.
 */
async function lockPending(
  context: Context,
  id: string,
  party: "asker" | "owner",
): Promise<{ request: StoredRequest; record: RecordView }> {
  const query = context.db.selectFrom("recordRequests").selectAll().where("id", "=", id).forUpdate();
  const request = isUuid(id) ? await query.executeTakeFirst() : undefined;
  const record = request && (await readSeenRecords(context, [request.recordId])).get(request.recordId);
  if (!record || context.actor.id !== (party === "asker" ? request.userId : record.owner)) throw notFound("request");
  if (request.state !== "pending") throw new Problem(409, "request-decided", "The request has already been decided.");
  return { request, record };
}

async function decide(
  context: Context,
  { id }: StoredRequest,
  decision: Updateable<RecordRequestsTable> & { state: keyof typeof VERBS },
): Promise<StoredRequest> {
  const isAnswer = decision.state !== "withdrawn";
  const request = await context.db
    .updateTable("recordRequests")
    .set({ ...decision, decidedBy: context.actor.id, decidedAt: new Date(), unread: isAnswer })
    .where("id", "=", id)
    .returningAll()
    .executeTakeFirstOrThrow();
  const { recordId, userId } = request;
  await audit(context, { action: `record-request.${VERBS[decision.state]}`, records: [recordId], subject: userId });
  if (isAnswer) await queueNotice(context, request, userId);
  return request;
}

/** The share is the owner's own, and is checked as any other that they make. */
export async function grantRequest(context: Context, id: string, grant: RecordGrant): Promise<RecordRequest> {
  const { request, record } = await lockPending(context, id, "owner");
  const { level = request.level, until = new Date(Date.now() + request.days * DAY).toISOString() } = grant;
  await shareRecord(context, record.menu, record.id, request.userId, { level, until });
  const granted = await decide(context, request, { state: "granted", level, grantedUntil: new Date(until) });
  return presentRequest(granted, record);
}

export async function declineRequest(context: Context, id: string, answer?: string): Promise<RecordRequest> {
  const { request, record } = await lockPending(context, id, "owner");
  return presentRequest(await decide(context, request, { state: "declined", answer: answer || null }), record);
}

export async function withdrawRequest(context: Context, id: string): Promise<void> {
  await decide(context, (await lockPending(context, id, "asker")).request, { state: "withdrawn" });
}

export async function markRead({ db, actor }: Context, given: string[]): Promise<void> {
  const ids = given.filter(isUuid);
  if (ids.length === 0) return;
  await db
    .updateTable("recordRequests")
    .set({ unread: false })
    .where("userId", "=", actor.id)
    .where("id", "in", ids)
    .execute();
}
