import type { LoggedMail, MailOutcome, MailPause, MailResults } from "../../../../model/api/messaging/mail.ts";
import type { RecordView } from "../../../../model/api/records/records.ts";
import { isUuid } from "../../../../model/ids.ts";
import { namesIn, recipientTags } from "../../../../model/mail.ts";
import { findTag, readsTitle } from "../../../../model/tags.ts";
import { audit } from "../../../core/audit.ts";
import { type Context, privateOwner } from "../../../core/context.ts";
import { notFound } from "../../../core/problem.ts";
import { contextFor } from "../../../core/requirements.ts";
import { linkRecords, readRecord, readSeenRecords } from "../../../guard/index.ts";
import { type Filled, type Filling, fill, HIDDEN } from "../tags/fill.ts";
import { disclosed, warningsOf, writeMessage } from "../tags/write.ts";
import { type Letter, type MailingsTable, type MailsTable, mailTables } from "./tables.ts";

const OUTCOME_COLUMNS = ["m.state", "m.reason", "m.cause", "m.isDelivered", "m.reply"] as const;

function outcomeOf(mail: Pick<MailsTable, "state" | "reason" | "cause"> & { isDelivered: boolean }): MailOutcome {
  const state = mail.state === "sending" ? "queued" : mail.state;
  const isPartlySent = state === "queued" && mail.isDelivered;
  return { state, reason: mail.reason, cause: isPartlySent ? "partly-sent" : (mail.cause ?? undefined) };
}

function pauseOf({ pause, pausedUntil }: MailingsTable): MailPause | undefined {
  return pause && pausedUntil ? { reason: pause, until: pausedUntil.toISOString() } : undefined;
}

/**
 * What a message's tags came to when it was written, as far as the actor may see that now. A value
 * that has since changed is history, which requires Detail. A title that has changed is never shown,
 * since there is no telling which fields it was made of.
 */
async function storedFilling(
  context: Context,
  mail: string,
  record: RecordView,
  letter: Letter,
): Promise<{ filling: Filling; isWhole: boolean }> {
  const query = mailTables(context).selectFrom("guarded.mailValues").selectAll().where("mailId", "=", mail);
  const stored = new Map((await query.execute()).map((row) => [row.tag, row]));
  const visibleValue = (name: string, now: Filled): Filled => {
    const then = stored.get(name);
    if (now.withheld) return now;
    if (then?.recordId === null) return { text: then.text };
    const isOwnHistory = now.source?.id === then?.recordId && now.source?.can.includes("detail");
    const isShown =
      then?.text === now.text || (isOwnHistory && !readsTitle(findTag(context.workspace.catalog, record.menu, name)));
    return then && isShown ? { ...now, text: then.text } : HIDDEN;
  };
  const present = await fill(context, record, namesIn(letter), letter);
  const filling = new Map([...present].map(([name, now]) => [name, visibleValue(name, now)]));
  return { filling, isWhole: [...filling].every(([name, { text }]) => text === stored.get(name)?.text) };
}

/** A mailing is private to its sender. */
export async function readMailing(context: Context, id: string): Promise<MailingsTable> {
  const query = mailTables(context)
    .selectFrom("guarded.mailings")
    .selectAll()
    .where("sender", "=", privateOwner(context));
  const mailing = isUuid(id) && (await query.where("id", "=", id).executeTakeFirst());
  if (!mailing) throw notFound("mailing");
  return mailing;
}

/** What goes into one of the actor's queued messages, or nothing if they may no longer see all of it. */
export async function readQueuedFilling(
  context: Context,
  mail: { id: string; mailingId: string },
  action: string,
): Promise<{ record: RecordView; filling: Filling } | undefined> {
  const { id, menu, letter } = await readMailing(context, mail.mailingId);
  const query = mailTables(context).selectFrom("guarded.mails").select("recordId").where("mailingId", "=", id);
  const row = await query.where("id", "=", mail.id).executeTakeFirst();
  const record = await readRecord(context, menu, row?.recordId ?? "", action);
  const { filling, isWhole } = await storedFilling(contextFor(context, menu, action), mail.id, record, letter);
  return isWhole ? { record, filling } : undefined;
}

/** What became of each message of one of the actor's mailings. */
export async function listMailResults(context: Context, id: string): Promise<MailResults> {
  const mailing = await readMailing(context, id);
  const query = mailTables(context)
    .selectFrom("guarded.mails as m")
    .select(["m.recordId", ...OUTCOME_COLUMNS]);
  const mails = await query.where("mailingId", "=", id).orderBy("id").execute();
  const names = await linkRecords(
    context,
    mails.map(({ recordId }) => recordId),
  );
  return {
    items: mails.map((mail) => ({
      record: names.get(mail.recordId) ?? { restricted: true },
      ...outcomeOf(mail),
      // Only the code is given, since the rest of a server's reply often quotes the address.
      code: Number(/^[45]\d\d\b/.exec(mail.reply ?? "")?.[0]) || null,
    })),
    pause: mails.some(({ state }) => state === "queued") ? pauseOf(mailing) : undefined,
  };
}

/** The mail behind an Activity. Its text also requires Detail on the record that it was about. */
export async function readLoggedMail(context: Context, activity: string): Promise<LoggedMail | null> {
  await readRecord(context, "activity", activity, "detail");
  const mail = await mailTables(context)
    .selectFrom("guarded.mails as m")
    .innerJoin("guarded.mailings as g", "g.id", "m.mailingId")
    .select(["m.id", "m.recordId", ...OUTCOME_COLUMNS, "m.at", "g.sender", "g.letter"])
    .where("m.activityId", "=", activity)
    .executeTakeFirst();
  if (!mail) return null;
  const { letter, sender } = mail;
  const outcome = { ...outcomeOf(mail), sender, at: mail.at.toISOString() };
  const record = (await readSeenRecords(context, [mail.recordId])).get(mail.recordId);
  if (!record?.can.includes("detail")) return { ...outcome, message: null };

  const { filling } = await storedFilling(context, mail.id, record, letter);
  const seesAddresses = recipientTags(letter).every((name) => !filling.get(name)?.withheld);
  await audit(context, {
    action: "activity.detail",
    ...disclosed([{ id: activity }, record], [filling]),
    detail: { mail: true },
  });
  const more = {
    menu: record.menu,
    files: letter.enclosed,
    warnings: warningsOf([filling]),
    reply: seesAddresses ? mail.reply : null,
  };
  return { ...outcome, message: { ...writeMessage(letter, filling), ...more } };
}
