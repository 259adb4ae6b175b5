import { type Generated, type Selectable, sql } from "kysely";
import type { RecordRequest } from "../../../../model/api/access/record-requests.ts";
import type { RecordView } from "../../../../model/api/records/records.ts";
import { findRecordMenu } from "../../../../model/catalog.ts";
import type { Context } from "../../../core/context.ts";
import { queryVisible, readSeenRecords } from "../../../guard/index.ts";

export interface RecordRequestsTable {
  id: Generated<string>;
  recordId: string;
  /** The menu that stores the record. */
  menu: string;
  userId: string;
  level: RecordRequest["level"];
  days: number;
  reason: string;
  state: Generated<RecordRequest["state"]>;
  createdAt: Generated<Date>;
  decidedBy: string | null;
  decidedAt: Date | null;
  answer: string | null;
  grantedUntil: Date | null;
  unread: Generated<boolean>;
}

declare module "../../../db/tables.ts" {
  interface Tables {
    recordRequests: RecordRequestsTable;
  }
}

export type StoredRequest = Selectable<RecordRequestsTable>;

const MAX_OWN = 100;
const MAX_RECORDS_WAITING = 500;

/** `record` is the request's own, as the actor sees it. */
export function presentRequest(stored: StoredRequest, record: RecordView): RecordRequest {
  const { id, menu, title, inConfidence, owner } = record;
  return {
    ...stored,
    record: { id, menu, title, inConfidence },
    owner,
    user: stored.userId,
    createdAt: stored.createdAt.toISOString(),
    decidedAt: stored.decidedAt?.toISOString() ?? null,
    until: stored.grantedUntil?.toISOString() ?? null,
  };
}

/** The pending requests for the records that the actor owns now, oldest first. */
async function waitingForActor(context: Context): Promise<StoredRequest[]> {
  const { db, workspace, actor } = context;
  const pending = db.selectFrom("recordRequests").where("state", "=", "pending");
  const isAskedFor = sql<boolean>`r.id in (${pending.select("recordId")}) and r.owner = ${actor.id}`;
  const ids: string[] = [];
  for (const { menu } of await pending.select("menu").distinct().execute()) {
    if (!findRecordMenu(workspace.catalog, menu)) continue;
    ids.push(...(await queryVisible(context, menu).where(isAskedFor).ids(MAX_RECORDS_WAITING)));
  }
  if (ids.length === 0) return [];
  return pending
    .selectAll()
    .where("recordId", "in", ids)
    .where("userId", "<>", actor.id)
    .orderBy("createdAt")
    .execute();
}

/** A request for a record that the actor no longer sees is left out, so that it tells nothing of that record. */
export async function listRequests(
  context: Context,
  { record, news }: { record?: string; news?: boolean },
): Promise<RecordRequest[]> {
  let own = context.db.selectFrom("recordRequests").selectAll().where("userId", "=", context.actor.id);
  if (news) own = own.where("unread", "=", true);
  const requests = [
    ...(await waitingForActor(context)),
    ...(await own.orderBy("createdAt", "desc").limit(MAX_OWN).execute()),
  ].filter(({ recordId }) => recordId === (record ?? recordId));
  const seen = await readSeenRecords(
    context,
    requests.map(({ recordId }) => recordId),
  );
  return requests.flatMap((request) => {
    const view = seen.get(request.recordId);
    return view ? presentRequest(request, view) : [];
  });
}
