import type { Generated, Kysely } from "kysely";
import type { MailCause, MailPause, MailReason, MailState } from "../../../../model/api/messaging/mail.ts";
import type { Language } from "../../../../model/language.ts";
import type { Wording } from "../../../../model/mail.ts";
import type { PublicContext } from "../../../core/context.ts";
import type { Tables } from "../../../db/tables.ts";

/** What the sender wrote and chose to enclose. */
export interface Letter extends Wording {
  language: Language;
  /** The ids of the record's attachments, and of document templates. */
  attachments: string[];
  documents: string[];
  /** The names of everything enclosed. A document is listed by its template's name, since its file name can hold the record's title. */
  enclosed: string[];
}

export interface MailingsTable {
  id: string;
  sender: string;
  menu: string;
  action: "email" | "bulk-email";
  recordId: string | null;
  letter: Letter;
  pause: MailPause["reason"] | null;
  pausedUntil: Date | null;
  /** Since when the server has held the mailing up without taking a message. */
  stalledSince: Date | null;
}

export interface MailsTable {
  id: string;
  mailingId: string;
  recordId: string;
  activityId: string | null;
  /** `sending` is committed before the SMTP server gets the message, so that a crash cannot send it twice. */
  state: MailState | "sending";
  reason: MailReason | null;
  reply: string | null;
  cause: MailCause | null;
  /** The recipients that are still to get it, by their place in the envelope. Null is all of them. */
  pending: number[] | null;
  /** Whether the server has taken it for any recipient, and has refused it for any. */
  isDelivered: Generated<boolean>;
  isRefused: Generated<boolean>;
  tries: Generated<number>;
  triedAt: Date | null;
  at: Generated<Date>;
}

type MailTables = {
  "guarded.mailings": MailingsTable;
  "guarded.mailingFiles": { mailingId: string; position: number; name: string; content: Buffer };
  "guarded.mails": MailsTable;
  /** `sources` are the records besides `recordId` that a title was made from. */
  "guarded.mailValues": { mailId: string; tag: string; recordId: string | null; text: string; sources: string[] };
};

/** These tables hold copies of records' values, so they are in the `guarded` schema and only this folder has them. */
export function mailTables({ db }: Pick<PublicContext, "db">): Kysely<Tables & MailTables> {
  return db.withTables<MailTables>();
}
