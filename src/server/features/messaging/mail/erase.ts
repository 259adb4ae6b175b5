import { isDeepStrictEqual } from "node:util";
import { sql } from "kysely";
import { splitAtTags, writeTag } from "../../../../model/tags.ts";
import type { Context } from "../../../core/context.ts";
import type { Erasure } from "../../../core/services.ts";
import { json } from "../../../db/database.ts";
import { redactLoggedTitles } from "../../../guard/index.ts";
import { REDACTED } from "../../../lib/text/mentions.ts";
import { settleMails } from "./progress.ts";
import { type Letter, type MailingsTable, type MailsTable, mailTables } from "./tables.ts";

function activitiesOf(mails: Pick<MailsTable, "activityId">[]): string[] {
  return mails.flatMap(({ activityId }) => activityId ?? []);
}

function redactLetter(letter: Letter, redact: Erasure["redact"]): Letter {
  const betweenTags = (text: string): string => {
    const parts = splitAtTags(text);
    const redacted = parts.map((part, index) => (index % 2 === 1 ? part : redact(part)));
    if (isDeepStrictEqual(parts, redacted)) return text;
    return redacted.map((part, index) => (index % 2 === 1 ? writeTag(part) : part)).join("");
  };
  const { to, cc, subject, body, enclosed } = letter;
  return {
    ...letter,
    to: to.map(betweenTags),
    cc: cc.map(betweenTags),
    subject: betweenTags(subject),
    body: betweenTags(body),
    enclosed: enclosed.map(redact),
  };
}

/** A mailing that stays for its other records loses whatever was typed of the erased ones. */
async function redactMailing(
  context: Context,
  { id, sender, letter }: MailingsTable,
  redact: Erasure["redact"],
): Promise<void> {
  const redacted = redactLetter(letter, redact);
  if (isDeepStrictEqual(letter, redacted)) return;
  const tables = mailTables(context);
  await tables
    .updateTable("guarded.mailings")
    .set({ letter: json(redacted) })
    .where("id", "=", id)
    .execute();
  // The text is no longer what its sender approved.
  await settleMails({ ...context, id, sender }, { state: "queued" }, { state: "not-sent", reason: "out-of-reach" });
  const mails = await tables.selectFrom("guarded.mails").select("activityId").where("mailingId", "=", id).execute();
  await redactLoggedTitles(context, activitiesOf(mails), redact);
}

/** Erases what mail holds of the records, beyond the rows that the database deletes with them. */
export async function eraseFromMail(context: Context, { ids, redact }: Erasure): Promise<void> {
  const tables = mailTables(context);
  const erased = sql`${ids}::uuid[]`;
  const isFromErased = sql<boolean>`(record_id = any(${erased}) or (sources <> '{}' and sources && ${erased}))`;
  const { rows: mails } = await sql<Pick<MailsTable, "id" | "mailingId" | "recordId" | "activityId">>`
    select id, mailing_id, record_id, activity_id from guarded.mails where id in (
      select id from guarded.mails where record_id = any(${erased}) or activity_id = any(${erased})
      union select mail_id from guarded.mail_values where ${isFromErased})`.execute(context.db);
  if (mails.length === 0) return;
  const isAffected = sql<boolean>`id = any(${mails.map(({ mailingId }) => mailingId)}::uuid[])`;
  // Without the lock, two erasures at once could each keep a mailing for the message that the other is erasing.
  const locked = tables.selectFrom("guarded.mailings").selectAll().where(isAffected).orderBy("id").forUpdate();
  const mailings = await locked.execute();

  // An Activity outlasts its record, and its title is a copy of the subject.
  const gone = new Set(ids);
  await redactLoggedTitles(context, activitiesOf(mails.filter(({ recordId }) => gone.has(recordId))), () => REDACTED);
  await tables.deleteFrom("guarded.mailValues").where(isFromErased).execute();
  // The words of a server's reply often quote the address.
  await sql`
    update guarded.mails set reply = substring(reply from '^[0-9]{3}')
    where id = any(${mails.map(({ id }) => id)}::uuid[]) and reply is not null`.execute(context.db);
  await sql`
    delete from guarded.mailings g where ${isAffected} and not exists (
      select from guarded.mails
      where mailing_id = g.id and record_id <> all(${erased}) and activity_id <> all(${erased}))`.execute(context.db);

  // Erasing only a message's Activity takes nothing from the others, although its title repeats their subject.
  const mentioning = new Set(
    mails.flatMap(({ mailingId, activityId }) => (gone.has(activityId ?? "") ? [] : mailingId)),
  );
  for (const mailing of mailings) if (mentioning.has(mailing.id)) await redactMailing(context, mailing, redact);
}
