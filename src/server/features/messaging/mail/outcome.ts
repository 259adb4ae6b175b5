import type { Rejection } from "../../../lib/smtp/connection.ts";
import { RETRY_DELAYS, type SmtpFailure } from "../../../lib/smtp/failure.ts";
import type { MailSummary, Settlement } from "./progress.ts";

function isRetried(failure: SmtpFailure, { tries }: MailSummary): boolean {
  return failure.isTemporary && (failure.limit !== undefined || tries < RETRY_DELAYS.length);
}

/** For a message that failed as a whole. */
export function afterFailure(failure: SmtpFailure, mail: MailSummary): Settlement {
  const { reason, cause, message: reply, limit } = failure;
  return { state: isRetried(failure, mail) ? "queued" : "failed", reason, cause, reply, counts: !limit };
}

/** The recipients of an envelope that are still to get the message. */
export function pendingOf(recipients: string[], { pending }: MailSummary): string[] {
  return recipients.filter((_, index) => pending?.includes(index) ?? true);
}

/** For a message that the server answered for each pending recipient. Only those that it put off are tried again. */
export function afterSending(everyone: string[], rejections: Rejection[], mail: MailSummary): Settlement {
  const waiting = rejections.filter(({ failure }) => isRetried(failure, mail));
  const refusal = rejections.find((rejection) => !waiting.includes(rejection))?.failure;
  const recipients = {
    pending: waiting.map(({ recipient }) => everyone.indexOf(recipient)),
    isDelivered: mail.isDelivered || rejections.length < pendingOf(everyone, mail).length,
    isRefused: mail.isRefused || refusal !== undefined,
  };
  const failure = (waiting.find((each) => each.failure.limit) ?? waiting[0])?.failure;
  // A refusal is final, so its reply is the one that the log keeps.
  const reply = refusal?.message ?? (mail.isRefused ? undefined : failure?.message);
  if (failure) return { ...afterFailure(failure, mail), reply, recipients };
  if (!recipients.isDelivered) return { state: "failed", reason: refusal?.reason ?? "refused", reply, recipients };
  return { state: "sent", reason: recipients.isRefused ? "partly-refused" : null, reply, recipients };
}
