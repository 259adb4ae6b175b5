import { sql } from "kysely";
import type pg from "pg";
import type { MailOutcome } from "../../../../model/api/messaging/mail.ts";
import { type Context, inTransaction, type PublicContext } from "../../../core/context.ts";
import type { Hooks } from "../../../core/services.ts";
import { setLoggedPhase } from "../../../guard/index.ts";
import type { FileContent } from "../../../lib/files.ts";
import { readMailing } from "./reading.ts";
import { type MailsTable, mailTables } from "./tables.ts";

export interface MailSummary extends Pick<MailsTable, "id" | "mailingId" | "recordId" | "state" | "pending"> {
  tries: number;
  isDelivered: boolean;
  isRefused: boolean;
  at: Date;
}

/**
 * A mailing and the user who started it. Recording its progress requires no permission, because the log must
 * stay true after the sender has lost access.
 */
export interface OwnMailing extends PublicContext {
  id: string;
  sender: string;
}

export function ownMailing(context: Context, id: string): OwnMailing {
  return { ...context, id, sender: context.actor.id };
}

export interface Settlement extends MailOutcome {
  reply?: string;
  /** How its recipients now stand, if the server answered for each. */
  recipients?: Pick<MailSummary, "pending" | "isDelivered" | "isRefused">;
  /** False if the message was held up through no fault of its own, which uses none of its tries. */
  counts?: boolean;
}

function ofMailing({ id, sender }: OwnMailing) {
  return sql<boolean>`mailing_id = (select id from guarded.mailings where id = ${id} and sender = ${sender})`;
}

export function listMails(mailing: OwnMailing): Promise<MailSummary[]> {
  const query = mailTables(mailing)
    .selectFrom("guarded.mails")
    .select(["id", "mailingId", "recordId", "state", "tries", "pending", "isDelivered", "isRefused", "at"]);
  return query.where(ofMailing(mailing)).orderBy("id").execute();
}

export async function readMailingFiles(context: Context, id: string): Promise<FileContent[]> {
  await readMailing(context, id);
  const query = mailTables(context).selectFrom("guarded.mailingFiles").select(["name", "content"]);
  return query.where("mailingId", "=", id).orderBy("position").execute();
}

/** Marks a queued message as being sent. Of several servers that try, only one gets true, and it alone may send. */
export async function claimMail(mailing: OwnMailing, id: string): Promise<boolean> {
  const query = mailTables(mailing)
    .updateTable("guarded.mails")
    .set({ state: "sending", triedAt: sql`clock_timestamp()` })
    .where(ofMailing(mailing));
  return (await query.where("id", "=", id).where("state", "=", "queued").executeTakeFirst()).numUpdatedRows > 0n;
}

/** Records the outcome of the messages that are in some state, or of one of them, and sets each Activity's phase to match. */
export function settleMails(
  mailing: OwnMailing,
  which: { id?: string; state: "queued" | "sending" },
  { state, reason, cause, reply, recipients, counts = true }: Settlement,
): Promise<void> {
  // A message that some recipient has got stays sent, whatever becomes of the rest.
  const isPartlySent = sql<boolean>`(is_delivered and ${state === "failed" || state === "not-sent"})`;
  return inTransaction(mailing, async (open) => {
    const query = mailTables(open)
      .updateTable("guarded.mails")
      .set({
        ...recipients,
        state: sql`case when ${isPartlySent} then 'sent' else ${state} end`,
        reason: sql`case when ${isPartlySent} and ${reason !== "uncertain"} then 'partly-refused' else ${reason} end`,
        cause: cause ?? null,
        reply: sql`coalesce(${reply ?? null}, case when is_refused then reply end)`,
        tries: sql`tries + ${counts ? 1 : 0}`,
        at: sql`now()`,
      })
      .where(ofMailing(mailing))
      .where("state", "=", which.state)
      .returning(["activityId", "state"]);
    const settled = await (which.id ? query.where("id", "=", which.id) : query).execute();
    for (const phase of new Set(settled.map((mail) => mail.state))) {
      const activities = settled.flatMap((mail) => (mail.state === phase && mail.activityId) || []);
      await setLoggedPhase({ ...open, actor: { id: mailing.sender } }, activities, phase);
    }
  });
}

/** A message that was on its way when its server stopped may have arrived, so it is never sent again. */
export function settleInterrupted(mailing: OwnMailing): Promise<void> {
  return settleMails(mailing, { state: "sending" }, { state: "failed", reason: "uncertain" });
}

/** After a restore: a message that was queued at the backup may have been sent since, so it counts as interrupted. */
export async function markQueuedMailsInterrupted(client: pg.ClientBase): Promise<void> {
  await client.query("update guarded.mails set state = 'sending' where state = 'queued'");
}

/** Ends a mailing: whatever is still queued will not be sent, and the uploaded files are deleted. */
export async function endMailing(mailing: OwnMailing, reason: "stopped" | "saved-as-file"): Promise<void> {
  await settleInterrupted(mailing);
  await settleMails(mailing, { state: "queued" }, { state: "not-sent", reason });
  await mailTables(mailing).deleteFrom("guarded.mailingFiles").where(ofMailing(mailing)).execute();
}

/**
 * After a merge, a record's mail follows its Activities to the survivor. The values that were filled in stay
 * tied to the record that they came from, so they are shown only where the survivor has the same value.
 */
export const moveMails: Hooks["afterMerge"] = async (context, { survivor, merged }) => {
  for (const table of ["guarded.mails", "guarded.mailings"] as const) {
    await mailTables(context).updateTable(table).set({ recordId: survivor }).where("recordId", "=", merged).execute();
  }
};
