import { sql } from "kysely";
import { v7 as timeOrderedId } from "uuid";
import type { MailReason } from "../../../../model/api/messaging/mail.ts";
import type { RecordView } from "../../../../model/api/records/records.ts";
import { TEXT_LIMIT } from "../../../../model/field-types/text.ts";
import { replaceTags } from "../../../../model/tags.ts";
import { audit } from "../../../core/audit.ts";
import { type Context, inTransaction } from "../../../core/context.ts";
import { notFound } from "../../../core/problem.ts";
import { requireAction } from "../../../core/requirements.ts";
import { json } from "../../../db/database.ts";
import type { FileContent } from "../../../guard/index.ts";
import { loadStored } from "../../../guard/load.ts";
import { rightsOn } from "../../../guard/rights.ts";
import { recordTables } from "../../../guard/tables.ts";
import { insertDrafts } from "../../../guard/write/store.ts";
import type { Filling } from "../tags/fill.ts";
import { disclosed } from "../tags/write.ts";
import type { Letter, MailingsTable } from "./tables.ts";

export interface Addressee {
  record: RecordView;
  filling: Filling;
  skipped?: MailReason;
}

export interface NewMailing extends Pick<MailingsTable, "menu" | "action"> {
  letter: Letter;
  files: FileContent[];
  addressees: Addressee[];
}

type Mail = Addressee & { id: string; activity: string | null };

/** Holds the records, and those that the tags read, against erasure until the commit. */
async function lockRecords(context: Context, { menu, action, addressees }: NewMailing, ids: string[]): Promise<void> {
  const rights = rightsOn(context, menu);
  requireAction(context, menu, action);
  const stored = await loadStored(context, ids, { lock: "key share" });
  for (const { id } of addressees.map(({ record }) => record)) {
    const record = stored.get(id);
    if (stored.size < ids.length || record?.menu !== rights.menu.key) throw notFound("record");
    rights.requireInSight(action, record);
  }
}

/** Anyone who may list activities reads the title, so nothing from a record goes into it. */
function titleOf({ subject }: Letter, filling: Filling): string {
  const title = replaceTags(subject, (name) => (filling.get(name)?.source ? "…" : (filling.get(name)?.text ?? "")));
  return title.replace(/\s+/g, " ").trim().slice(0, TEXT_LIMIT).toWellFormed() || "…";
}

/**
 * The one record that is made without its menu's New: a mail must be logged whoever sends it. It is
 * always the sender's own, always of this shape, and no custom field or rule can keep it out.
 */
async function logActivities(context: Context, letter: Letter, mails: Mail[]): Promise<void> {
  const { actor, workspace } = context;
  const menu = workspace.catalog.menus.find(({ key }) => key === "activity");
  if (menu?.kind !== "records") throw new Error("The catalog has no Activity menu.");
  const from = new Date().toISOString();
  const drafts = mails.flatMap(({ activity: id, record, filling }) => {
    const data = { title: titleOf(letter, filling), kind: "mail", record: record.id, from };
    return id
      ? { id, owner: actor.id, department: actor.departments[0] ?? null, phase: "queued", data, changes: {} }
      : [];
  });
  await insertDrafts(context, menu, drafts);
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
      : [...filling].map(([tag, { text, source }]) => ({ mail, tag, record: text ? source?.id : null, text })),
  );
  await sql`
    insert into guarded.mail_values (mail_id, tag, record_id, text)
    select * from jsonb_to_recordset(${json(values)}) as v(mail uuid, tag text, record uuid, text text)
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
    await lockRecords(open, mailing, disclosure(mails).records);
    const recordId = action === "email" ? mails[0]?.record.id : null;
    await recordTables(open)
      .insertInto("guarded.mailings")
      .values({ id, sender: open.actor.id, menu, action, recordId, letter: json(letter) })
      .execute();
    for (const [position, file] of files.entries()) {
      await recordTables(open)
        .insertInto("guarded.mailingFiles")
        .values({ mailingId: id, position, ...file })
        .execute();
    }
    await logActivities(open, letter, mails);
    await storeMails(open, id, mails);
    const detail = { mailing: id, messages: going.length, files: letter.enclosed.length };
    await audit(open, { action: `${menu}.${action}`, ...disclosure(going), detail });
  });
}
