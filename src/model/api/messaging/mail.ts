import { z } from "zod";
import { ById, EmailAddress, Id } from "../common.ts";
import type { Contracts } from "../contract.ts";
import { Queued } from "../platform/tasks.ts";
import { ByMenu, ByRecord, Link, Search } from "../records/records.ts";
import { Body, Language, Subject, TagWarning } from "./templates.ts";

const Recipient = z.string().trim().max(300).describe("An address, or the tag of an email field.");

const Upload = z.strictObject({
  name: z.string().trim().min(1).max(255),
  content: z.string().min(1).describe("The bytes, in base64."),
});

const shared = {
  subject: Subject.min(1),
  body: Body,
  language: Language.optional(),
  documents: z.array(Id).max(5).default([]).describe("Document templates, to make and attach."),
  files: z.array(Upload).max(10).default([]),
};

export const MailDraft = z.strictObject({
  to: z.array(Recipient).max(20),
  cc: z.array(Recipient).max(20).default([]),
  attachments: z.array(Id).max(10).default([]).describe("Attachments of the record."),
  ...shared,
});
export type MailDraft = z.infer<typeof MailDraft>;

export const BulkMailDraft = z.strictObject({
  search: Search,
  to: Recipient.describe("The tag of an email field."),
  total: z.int().optional().describe("The preview's `total`. If the search now finds another number, nothing is sent."),
  ...shared,
});
export type BulkMailDraft = z.infer<typeof BulkMailDraft>;

export const MailAddresses = z.object({
  items: z.array(z.object({ tag: z.string(), address: z.string() })),
  refused: z
    .array(z.object({ tag: z.string(), permission: z.string() }))
    .optional()
    .describe("The addresses of linked records that the caller may not mail, and the permission that falls short."),
});
export type MailAddresses = z.infer<typeof MailAddresses>;

const Message = z.object({ to: z.array(z.string()), cc: z.array(z.string()), subject: z.string(), body: z.string() });
export type Message = z.infer<typeof Message>;

export const MailState = z.enum(["queued", "sent", "not-sent", "failed", "skipped"]);
export type MailState = z.infer<typeof MailState>;

export const MailReason = z.enum([
  "no-address",
  "same-address",
  "saved-as-file",
  "stopped",
  "out-of-reach",
  "put-off",
  "unreachable",
  "refused",
  "partly-refused",
  "uncertain",
]);
export type MailReason = z.infer<typeof MailReason>;

export const MailCause = z.enum(["sign-in", "no-smtputf8", "partly-sent"]);
export type MailCause = z.infer<typeof MailCause>;

export const MailPause = z.object({
  reason: z.enum(["rate", "server-busy", "daily-limit"]).describe("`rate` is the one that the administrator has set."),
  until: z.string(),
});
export type MailPause = z.infer<typeof MailPause>;

const Outcome = z.object({
  state: MailState,
  reason: MailReason.nullable(),
  cause: MailCause.optional().describe("More about the reason."),
});
export type MailOutcome = z.infer<typeof Outcome>;

export const MailPreview = z.object({
  total: z.int().describe("The records found."),
  recipients: z.int(),
  skipped: z.array(z.object({ record: Link, reason: MailReason })),
  messages: z.array(Message).describe("The first few, or the first alone for a caller who could not download them."),
  warnings: z.array(TagWarning),
  sensitive: z
    .array(z.string())
    .optional()
    .describe("The tags of enclosed documents that show a protected or a linked value."),
  unprintable: z.array(z.string()).optional().describe("The characters that the enclosed PDFs cannot show."),
  unprintableIn: z.array(Link).optional().describe("The first few records whose PDFs have such characters."),
  confidential: z.int().optional().describe("How many confidential records the messages draw on, if any."),
  missing: z.array(z.string()).optional().describe("The permissions for want of which records are skipped."),
  download: z
    .object({
      messages: z.int().describe("How many of the messages can be had as files."),
      missing: z.array(z.string()).describe("The permissions that the rest would take."),
    })
    .optional(),
});
export type MailPreview = z.infer<typeof MailPreview>;

export const MailResults = z.object({
  items: z.array(Outcome.extend({ record: Link, code: z.int().nullable().describe("The SMTP server's reply code.") })),
  pause: MailPause.optional().describe("Present while the mailing waits for a limit to pass."),
});
export type MailResults = z.infer<typeof MailResults>;

export const LoggedMail = Outcome.extend({
  at: z.string(),
  sender: z.string(),
  message: Message.extend({
    menu: z.string(),
    files: z.array(z.string()),
    warnings: z.array(TagWarning),
    reply: z.string().nullable().describe("What the SMTP server said of a failure."),
  })
    .nullable()
    .describe("Null for a user without Detail on the record that it was about."),
});
export type LoggedMail = z.infer<typeof LoggedMail>;

export const MailStatus = z.object({ ready: z.boolean().describe("Whether an SMTP server is set up.") });
export type MailStatus = z.infer<typeof MailStatus>;

/** A secret may cross the network only over TLS. */
function isTokenUrl(text: string): boolean {
  if (!URL.canParse(text)) return false;
  const { protocol, hostname, username, password } = new URL(text);
  const isLoopback = ["localhost", "127.0.0.1", "[::1]"].includes(hostname);
  return !username && !password && (protocol === "https:" || (protocol === "http:" && isLoopback));
}

export const SmtpOauth = z.strictObject({
  provider: z.enum(["microsoft", "google"]),
  clientId: z.string().trim().min(1).max(300),
  tenant: z
    .string()
    .trim()
    .max(253)
    .regex(/^(\w[\w.-]*)?$/, "expected a directory's id or domain")
    .optional()
    .describe("For Microsoft, the directory's id or domain."),
  tokenUrl: z
    .string()
    .trim()
    .max(2000)
    .refine(isTokenUrl, "expected an https address")
    .optional()
    .describe("In place of the provider's usual token endpoint."),
});
export type SmtpOauth = z.infer<typeof SmtpOauth>;

export const SmtpServer = z.strictObject({
  host: z
    .string()
    .trim()
    .min(1)
    .max(253)
    .regex(/^[\w.:-]*$/, "expected a host name or an IP address"),
  port: z.int().min(1).max(65_535),
  security: z.enum(["starttls", "tls", "none"]),
  user: z.string().trim().max(254).default(""),
  from: EmailAddress,
  oauth: SmtpOauth.optional().describe("Signs in with XOAUTH2 in place of a password."),
  messagesPerMinute: z.int().min(1).max(10_000).optional().describe("For the whole company. By default, no limit."),
});
export type SmtpServer = z.infer<typeof SmtpServer>;

export const SmtpInput = SmtpServer.extend({
  password: z
    .string()
    .max(1000)
    .optional()
    .describe("Leave it out to keep the stored one, for the same server and user."),
  clientSecret: z.string().trim().max(1000).optional().describe("For `oauth`. It is kept as the password is."),
  refreshToken: z.string().trim().max(4000).optional().describe("For Google. It is kept as the password is."),
});
export type SmtpInput = z.infer<typeof SmtpInput>;

export const SmtpSettings = z.object({ server: SmtpServer.extend({ hasPassword: z.boolean() }).nullable() });
export type SmtpSettings = z.infer<typeof SmtpSettings>;

export const SmtpTest = z.object({ sent: z.boolean(), to: z.string(), reply: z.string().optional() });
export type SmtpTest = z.infer<typeof SmtpTest>;

export const mailContracts = {
  "GET /records/:menu/:id/mail/addresses": {
    summary: "The email addresses of a record and of its parents, with their tags",
    params: ByRecord,
    response: MailAddresses,
  },
  "POST /records/:menu/:id/mail/preview": {
    summary: "A mail with its tags filled in; nothing is sent",
    params: ByRecord,
    body: MailDraft,
    response: MailPreview,
  },
  "POST /records/:menu/:id/mail": {
    summary: "Queue a mail about a record, and log it as an Activity",
    params: ByRecord,
    body: MailDraft,
    response: Queued,
    status: 202,
  },
  "POST /records/:menu/:id/mail/eml": {
    summary: "A mail as an .eml file, logged as not sent",
    params: ByRecord,
    body: MailDraft,
    response: "file",
  },
  "POST /records/:menu/bulk-email/preview": {
    summary: "Who would get a bulk email, and its first messages; nothing is sent",
    params: ByMenu,
    body: BulkMailDraft,
    response: MailPreview,
  },
  "POST /records/:menu/bulk-email": {
    summary: "Queue one message for each address among the records that a search finds",
    params: ByMenu,
    body: BulkMailDraft,
    response: Queued,
    status: 202,
  },
  "POST /records/:menu/bulk-email/eml": {
    summary: "A bulk email as a ZIP of .eml files, logged as not sent",
    params: ByMenu,
    body: BulkMailDraft,
    response: "file",
  },
  "GET /mail/results/:id": {
    summary: "What became of each message of a mail task",
    params: ById,
    response: MailResults,
  },
  "GET /mail/log/:id": {
    summary: "The mail behind an Activity, as far as the caller may see what went into it",
    params: ById,
    response: z.object({ mail: LoggedMail.nullable() }),
  },
} satisfies Contracts;
