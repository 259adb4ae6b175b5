import { domainToASCII } from "node:url";
import type { FileContent } from "../files.ts";

export interface Mailbox {
  name: string;
  address: string;
}

export interface Outgoing {
  to: string[];
  cc: string[];
  subject: string;
  body: string;
  from?: Mailbox;
  replyTo?: Mailbox;
  files?: FileContent[];
  /** The same on every try, so that a receiver can tell a repeat. */
  id?: string;
  /** Has a mail program open it as a draft. */
  isUnsent?: boolean;
}

export interface Encoded {
  envelope: { from: string; to: string[] };
  raw: Buffer;
  /** It has an address that is not ASCII before the @. A domain alone is written in Punycode. */
  needsUtf8: boolean;
}

export function domainOf(address: string): string {
  return domainToASCII(address.split("@")[1] ?? "");
}

export function needsUtf8(address: string): boolean {
  return /[^ -~].*@/.test(address);
}

function oneLine(text: string): string {
  return text.replace(/\p{Cc}+/gu, " ");
}

/** Plain text with attachments. Addresses are handed over whole, so that none is parsed into several. */
export async function encodeMessage(outgoing: Outgoing): Promise<Encoded> {
  const { default: MailComposer } = await import("nodemailer/lib/mail-composer");
  const { from, replyTo, to, cc, subject, body, files = [], id, isUnsent } = outgoing;
  const mailbox = (given?: Mailbox): Mailbox | undefined => given && { ...given, name: oneLine(given.name) };
  const message = new MailComposer({
    from: mailbox(from),
    replyTo: mailbox(replyTo),
    to: to.map((address) => ({ name: "", address })),
    cc: cc.map((address) => ({ name: "", address })),
    subject: oneLine(subject),
    text: body,
    attachments: files.map(({ name, content }) => ({
      filename: oneLine(name),
      content,
      contentDisposition: "attachment",
    })),
    messageId: id && from && `${id}@${domainOf(from.address)}`,
    headers: isUnsent ? { "X-Unsent": "1" } : {},
    newline: "\r\n",
    disableFileAccess: true,
    disableUrlAccess: true,
  }).compile();
  const envelope = message.getEnvelope();
  return {
    envelope: { from: envelope.from || "", to: envelope.to },
    raw: await message.build(),
    needsUtf8: [...to, ...cc, from?.address ?? "", replyTo?.address ?? ""].some(needsUtf8),
  };
}
