import { sql } from "kysely";
import type pg from "pg";
import type { MailOutcome } from "../../../../model/api/messaging/mail.ts";
import type { Context } from "../../../core/context.ts";
import type { Database } from "../../../db/database.ts";
import type { FileContent } from "../../../guard/index.ts";
import { recordTables } from "../../../guard/tables.ts";
import { readMailing } from "./reading.ts";
import type { MailsTable } from "./tables.ts";

export interface MailSummary extends Pick<MailsTable, "id" | "mailingId" | "recordId" | "state"> {
  tries: number;
}

/** A mailing with the user who started it. Moving it along takes no permission: the log must stay true after theirs is gone. */
export interface OwnMailing {
  db: Database;
  id: string;
  sender: string;
}

export type Settlement = MailOutcome & { reply?: string };

function ofMailing({ id, sender }: OwnMailing) {
  return sql<boolean>`mailing_id = (select id from guarded.mailings where id = ${id} and sender = ${sender})`;
}

export function listMails(mailing: OwnMailing): Promise<MailSummary[]> {
  const query = recordTables(mailing)
    .selectFrom("guarded.mails")
    .select(["id", "mailingId", "recordId", "state", "tries"]);
  return query.where(ofMailing(mailing)).orderBy("id").execute();
}

export async function readMailingFiles(context: Context, id: string): Promise<FileContent[]> {
  await readMailing(context, id);
  const query = recordTables(context).selectFrom("guarded.mailingFiles").select(["name", "content"]);
  return query.where("mailingId", "=", id).orderBy("position").execute();
}

/** Only the caller that is told true may hand the message to the SMTP server. */
export async function claimMail(mailing: OwnMailing, id: string): Promise<boolean> {
  const query = recordTables(mailing).updateTable("guarded.mails").set({ state: "sending" }).where(ofMailing(mailing));
  return (await query.where("id", "=", id).where("state", "=", "queued").executeTakeFirst()).numUpdatedRows > 0n;
}

/**
 * Notes what became of the messages that are in some state, or of one of them, and sets the phase of each
 * one's Activity to match. That phase is all that it can change of a record.
 */
export async function settleMails(
  mailing: OwnMailing,
  which: { id?: string; state: "queued" | "sending" },
  { state, reason, reply }: Settlement,
): Promise<void> {
  await sql`
    with settled as (
      update guarded.mails set state = ${state}, reason = ${reason}, reply = ${reply ?? null}, tries = tries + 1, at = now()
      where ${ofMailing(mailing)} and ${which.id ? sql`id = ${which.id}` : sql`true`} and state = ${which.state}
      returning activity_id
    ), moved as (
      update guarded.records r set phase = ${state}, version = r.version + 1, updated_at = now()
      from settled join guarded.records old on old.id = settled.activity_id
      where r.id = old.id and r.phase is distinct from ${state}
      returning r.id, r.version, old.phase
    )
    insert into guarded.history (record_id, version, actor_id, kind, changes)
    select id, version, ${mailing.sender}, 'edited',
      jsonb_build_object('phase', jsonb_build_object('from', phase, 'to', ${state}::text))
    from moved
  `.execute(mailing.db);
}

/** A message that was on its way when its server stopped may have arrived, so it is never sent again. */
export function settleInterrupted(mailing: OwnMailing): Promise<void> {
  return settleMails(mailing, { state: "sending" }, { state: "failed", reason: "uncertain" });
}

/** After a restore: what was waiting when the backup was taken may have gone since, so it counts as interrupted. */
export async function markQueuedMailsInterrupted(client: pg.ClientBase): Promise<void> {
  await client.query("update guarded.mails set state = 'sending' where state = 'queued'");
}

/** Ends a mailing: whatever is still queued will not be sent, and the uploads go. */
export async function endMailing(mailing: OwnMailing, reason: "stopped" | "saved-as-file"): Promise<void> {
  await settleInterrupted(mailing);
  await settleMails(mailing, { state: "queued" }, { state: "not-sent", reason });
  await recordTables(mailing).deleteFrom("guarded.mailingFiles").where(ofMailing(mailing)).execute();
}

/** Erases the text of mailings whose every message has gone with its record or its Activity. */
export async function dropEmptyMailings(db: Database): Promise<void> {
  await sql`delete from guarded.mailings g where not exists (select from guarded.mails where mailing_id = g.id)`.execute(
    db,
  );
}
