import type { Contracts } from "../contract.ts";
import { MailStatus, SmtpInput, SmtpSettings, SmtpTest } from "./mail.ts";

export const mailServerContracts = {
  "GET /settings/smtp": {
    summary: "The SMTP server, without its secrets",
    response: SmtpSettings,
  },
  "PUT /settings/smtp": {
    summary: "Set the SMTP server",
    body: SmtpInput,
    response: SmtpSettings,
  },
  "DELETE /settings/smtp": {
    summary: "Stop sending mail, and forget the SMTP server's secrets",
  },
  "POST /settings/smtp/test": {
    summary: "Send the caller a message through these settings, without saving them",
    body: SmtpInput,
    response: SmtpTest,
  },
  "GET /mail/status": {
    summary: "Whether mail can be sent",
    response: MailStatus,
  },
} satisfies Contracts;
