import type { Generated } from "kysely";
import type { MailReason, MailState } from "../../../../model/api/messaging/mail.ts";
import type { Language } from "../../../../model/language.ts";
import type { Wording } from "../../../../model/mail.ts";

/** What the sender wrote and chose to enclose. */
export interface Letter extends Wording {
  language: Language;
  /** The ids of the record's attachments, and of document templates. */
  attachments: string[];
  documents: string[];
  /** The names of everything enclosed. A document goes by its template's, since its own names the record. */
  enclosed: string[];
}

export interface MailingsTable {
  id: string;
  sender: string;
  menu: string;
  action: "email" | "bulk-email";
  recordId: string | null;
  letter: Letter;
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
  tries: Generated<number>;
  at: Generated<Date>;
}

declare module "../../../guard/tables.ts" {
  interface RecordTables {
    "guarded.mailings": MailingsTable;
    "guarded.mailingFiles": { mailingId: string; position: number; name: string; content: Buffer };
    "guarded.mails": MailsTable;
    "guarded.mailValues": { mailId: string; tag: string; recordId: string | null; text: string };
  }
}
