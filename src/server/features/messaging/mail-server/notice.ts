import type { Context } from "../../../core/context.ts";
import { Problem } from "../../../core/problem.ts";
import { sendOne } from "../../../lib/smtp/connection.ts";
import { RETRY_DELAYS, SmtpFailure } from "../../../lib/smtp/failure.ts";
import type { Encoded } from "../../../lib/smtp/message.ts";
import { RetryLater, type Run } from "../../../queue/task.ts";
import { requireSmtpServer } from "./settings.ts";
import { connectionOptions } from "./sign-in.ts";

/** Sends a mail from Sekisho itself to one of its users, as a task that is tried again while the server is busy. */
export async function sendNotice(
  run: Run<unknown>,
  compose: (context: Context, from: string) => Promise<Encoded>,
): Promise<void> {
  const context = await run.context();
  const server = requireSmtpServer(context.workspace);
  try {
    await sendOne(await connectionOptions(context, server), run.signal, () => compose(context, server.from));
  } catch (error) {
    if (!(error instanceof SmtpFailure)) throw error;
    if (run.signal.aborted && error.isTemporary) throw new RetryLater(0);
    const delay = RETRY_DELAYS[run.attempt - 1];
    if (error.isTemporary && delay) throw new RetryLater(delay);
    // A reply can quote the message, and with it a secret link.
    const reply = error.message.replace(/[\w-]{20,}/g, "…");
    throw new Problem(409, "smtp-failed", `The mail could not be sent: ${reply}`, { reply });
  }
}
