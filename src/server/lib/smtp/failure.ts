import type { NodemailerError } from "nodemailer";

const REPLY_LENGTH = 300;

/** In seconds: the wait after each try that failed for the time being. Then the message has failed. */
export const RETRY_DELAYS = [10, 60, 300, 900, 3600, 10_800];

/**
 * A sender's daily cap comes as a permanent error, though it passes: 5.4.5 from Gmail, and 5.1.90 or
 * SubmissionQuotaExceededException from Exchange Online.
 */
const DAILY_LIMIT = /\b5\.4\.5\b|\b5\.1\.90\b|SubmissionQuotaExceeded|\bdaily\b.{0,40}\b(limit|quota)/i;
const RATE_LIMIT = /\b4\.3\.2\b|\brate\b|throttl|too many/i;

interface Diagnosis {
  /**
   * `put-off` and `unreachable` are worth another try. `uncertain` is not: the line went dead after
   * the whole message had left, so it may have arrived.
   */
  reason: "put-off" | "unreachable" | "refused" | "uncertain";
  /** The sender has reached a limit, so any other message would fare the same for now. */
  limit?: "server-busy" | "daily-limit";
  /** What went wrong, where it was not the message that the server objected to. */
  cause?: "sign-in" | "no-smtputf8";
}

export class SmtpFailure extends Error {
  readonly reason: Diagnosis["reason"];
  readonly limit: Diagnosis["limit"];
  override readonly cause: Diagnosis["cause"];

  constructor(text: string, { reason, limit, cause }: Diagnosis) {
    super(
      text
        .replace(/\p{Cc}+/gu, " ")
        .slice(0, REPLY_LENGTH)
        .toWellFormed(),
    );
    this.reason = reason;
    this.limit = limit;
    this.cause = cause;
  }

  get isTemporary(): boolean {
    return this.reason === "put-off" || this.reason === "unreachable";
  }
}

function diagnoseReply(status: number, { response = "", command, code }: NodemailerError): Diagnosis {
  if (DAILY_LIMIT.test(response)) return { reason: "put-off", limit: "daily-limit" };
  if (status >= 500) return { reason: "refused", cause: code === "EAUTH" ? "sign-in" : undefined };
  // A reply to RCPT is about that recipient, and one to MAIL can only be about the sender.
  const isBusy = status === 421 || command === "MAIL FROM" || (command !== "RCPT TO" && RATE_LIMIT.test(response));
  return { reason: "put-off", limit: isBusy ? "server-busy" : undefined };
}

/** `hasLeft` tells whether the end of the message may have been sent. */
export function toFailure(error: NodemailerError, hasLeft = false): SmtpFailure {
  const { responseCode, response, code, message } = error;
  if (responseCode && response) return new SmtpFailure(response, diagnoseReply(responseCode, error));
  // An answer that is not SMTP is not quoted, or testing the settings could read the banner of any port.
  const text = response ? String(code) : message;
  if (code === "EENVELOPE" || code === "EMESSAGE") return new SmtpFailure(text, { reason: "refused" });
  return new SmtpFailure(text, { reason: hasLeft ? "uncertain" : "unreachable" });
}
