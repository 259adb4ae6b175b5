import { sql } from "kysely";
import { v7 as timeOrderedId } from "uuid";
import type { MailReason } from "../../../../model/api/messaging/mail.ts";
import { MAX_TEXT_LENGTH } from "../../../../model/field-types/text.ts";
import { replaceTags } from "../../../../model/tags.ts";
import { audit } from "../../../core/audit.ts";
import { type Context, inTransaction } from "../../../core/context.ts";
import type { Problem } from "../../../core/problem.ts";
import { json } from "../../../db/database.ts";
import { lockRecords, logActivities } from "../../../guard/index.ts";
import type { FileContent } from "../../../lib/files.ts";
import { REDACTED } from "../../../lib/text/mentions.ts";
import type { Filling } from "../tags/fill.ts";
import { disclosed, originsOf } from "../tags/write.ts";
import type { Ingredients } from "./refusals.ts";
import { type Letter, type MailingsTable, mailTables } from "./tables.ts";

export interface Addressee extends Ingredients {
  skipped?: MailReason;
  /** Why it is out of reach. */
  refusal?: Problem;
}

export interface NewMailing extends Pick<MailingsTable, "menu" | "action"> {
  letter: Letter;
  files: FileContent[];
  addressees: Addressee[];
}

type Mail = Addressee & { id: string; activity: string | null };

/** Anyone who may list activities reads the title, so nothing from a record goes into it. */
function titleOf({ subject }: Letter, filling: Filling): string {
  const title = replaceTags(subject, (name) =>
    filling.get(name)?.source ? REDACTED : (filling.get(name)?.text ?? ""),
  );
  return title.replace(/\s+/g, " ").trim().slice(0, MAX_TEXT_LENGTH).toWellFormed() || REDACTED;
}

function logMails(context: Context, letter: Letter, mails: Mail[]): Promise<void> {
  const entries = mails.flatMap(({ activity: id, record, filling }) =>
    id ? { id, record: record.id, title: titleOf(letter, filling), kind: "mail", phase: "queued" } : [],
  );
  return logActivities(context, entries);
}

async function storeMails({ db }: Context, mailing: string, mails: Mail[]): Promise<void> {
  const rows = mails.map(({ id, record, activity, skipped }) => ({ id, record: record.id, activity, skipped }));
  await sql`
    insert into guarded.mails (id, mailing_id, record_id, activity_id, state, reason)
    select id, ${mailing}, record, activity, case when skipped is null then 'queued' else 'skipped' end, skipped
    from jsonb_to_recordset(${json(rows)}) as m(id uuid, record uuid, activity uuid, skipped text)
  `.execute(db);
  const values = mails.flatMap(({ id: mail, filling, skipped }) =>
    skipped
      ? []
      : [...filling].map(([tag, { text, source }]) => {
          const sources = originsOf(filling, [tag]).flatMap(({ id }) => (id === source?.id ? [] : id));
          return { mail, tag, record: text ? source?.id : null, text, sources };
        }),
  );
  await sql`
    insert into guarded.mail_values (mail_id, tag, record_id, text, sources)
    select * from jsonb_to_recordset(${json(values)}) as v(mail uuid, tag text, record uuid, text text, sources uuid[])
  `.execute(db);
}

/** Queues one message for each record that the action reaches, and logs it as an Activity. */
export function startMailing(context: Context, id: string, mailing: NewMailing): Promise<void> {
  const { menu, action, letter, files, addressees } = mailing;
  const mails = addressees.map((each) => ({
    ...each,
    id: timeOrderedId(),
    activity: each.skipped ? null : timeOrderedId(),
  }));
  const disclosure = (list: Mail[]) =>
    disclosed(
      list.map(({ record }) => record),
      list.map(({ filling }) => filling),
    );
  const going = mails.filter(({ skipped }) => !skipped);
  return inTransaction(context, async (open) => {
    const ids = mails.map(({ record }) => record.id);
    await lockRecords(open, menu, action, { ids, linked: disclosure(mails).records });
    const recordId = action === "email" ? mails[0]?.record.id : null;
    await mailTables(open)
      .insertInto("guarded.mailings")
      .values({ id, sender: open.actor.id, menu, action, recordId, letter: json(letter) })
      .execute();
    for (const [position, file] of files.entries()) {
      await mailTables(open)
        .insertInto("guarded.mailingFiles")
        .values({ mailingId: id, position, ...file })
        .execute();
    }
    await logMails(open, letter, mails);
    await storeMails(open, id, mails);
    const detail = { mailing: id, messages: going.length, files: letter.enclosed.length };
    await audit(open, { action: `${menu}.${action}`, ...disclosure(going), detail });
  });
}
