import { auditDenial } from "../../../core/audit.ts";
import { Problem } from "../../../core/problem.ts";
import { type Connection, connect } from "../../../lib/smtp/connection.ts";
import { SmtpFailure } from "../../../lib/smtp/failure.ts";
import { type Encoded, encodeMessage, needsUtf8 } from "../../../lib/smtp/message.ts";
import type { Run } from "../../../queue/task.ts";
import { requireSmtpServer, type StoredServer } from "../mail-server/settings.ts";
import { connectionOptions } from "../mail-server/sign-in.ts";
import { type Contents, composeMail } from "./compose.ts";
import { afterFailure, afterSending, pendingOf } from "./outcome.ts";
import { keepToRate, noteMovingAgain, pauseForLimit } from "./pacing.ts";
import { claimMail, type MailSummary, type OwnMailing, ownMailing, settleMails } from "./progress.ts";
import { lacksPermission } from "./refusals.ts";

/** Many servers hang up after some number of messages. */
const MAX_PER_CONNECTION = 50;

interface Line {
  connection: Connection;
  server: StoredServer;
  used: number;
}

/**
 * Writes a message and marks it as being sent, under rights that hold until that commits. It goes out from the
 * company's address, and replies go to the sender. Gives nothing if it is not to be sent. Losing a permission
 * altogether stops the whole task.
 */
async function claimMessage(
  run: Run<unknown>,
  contents: Contents,
  mail: MailSummary,
  { server, connection }: Line,
): Promise<Encoded | undefined> {
  try {
    return await run.transaction(async (open) => {
      const outgoing = await composeMail(open, contents, mail);
      const from = { name: open.actor.name, address: server.from };
      // Rather than fail all of a user's mail for their own address, replies then go to the company's.
      const canReply = connection.offersUtf8 || !needsUtf8(outgoing.from?.address ?? "");
      const message = await encodeMessage({ ...outgoing, from, replyTo: canReply ? outgoing.from : undefined });
      await keepToRate(open, server.messagesPerMinute);
      return (await claimMail(ownMailing(open, run.id), mail.id)) ? message : undefined;
    });
  } catch (error) {
    if (!(error instanceof Problem) || error.status >= 500 || lacksPermission(error)) throw error;
    const context = await run.context();
    if (error.denial) await auditDenial(context, error.denial, "task mail");
    const own = ownMailing(context, run.id);
    await settleMails(own, { ...mail, state: "queued" }, { state: "not-sent", reason: "out-of-reach" });
    return undefined;
  }
}

/** Sends a claimed message and records the outcome. Gives the failure that holds up the whole mailing, if any. */
async function sendMessage(
  run: Run<unknown>,
  own: OwnMailing,
  connection: Connection,
  mail: MailSummary,
  message: Encoded,
): Promise<SmtpFailure | undefined> {
  const claimed = { id: mail.id, state: "sending" } as const;
  const { from, to } = message.envelope;
  try {
    const rejections = await connection.send({ ...message, envelope: { from, to: pendingOf(to, mail) } });
    const settlement = afterSending(to, rejections, mail);
    await settleMails(own, claimed, settlement);
    if (settlement.state === "sent") await noteMovingAgain(own);
    return rejections.find(({ failure }) => failure.limit)?.failure;
  } catch (error) {
    if (!(error instanceof SmtpFailure)) throw error;
    const wasStopped = run.signal.aborted && error.reason === "unreachable";
    await settleMails(
      own,
      claimed,
      wasStopped ? { state: "queued", reason: null, counts: false } : afterFailure(error, mail),
    );
    return error.limit ? error : undefined;
  }
}

/** For a failure that each of the remaining messages would meet too. A limit pauses the mailing, until it has lasted too long. */
async function holdUp(own: OwnMailing, failure: SmtpFailure, remaining: MailSummary[]): Promise<void> {
  if (!failure.limit) {
    for (const mail of remaining) await settleMails(own, { ...mail, state: "queued" }, afterFailure(failure, mail));
    return;
  }
  const pause = await pauseForLimit(own, failure.limit);
  if (pause) throw pause;
  await settleMails(own, { state: "queued" }, { state: "failed", reason: failure.reason, reply: failure.message });
}

/** Tries each of the messages once, unless the mailing has to pause. `onTried` is told how many it has been through. */
export async function sendRound(
  run: Run<unknown>,
  contents: Contents,
  mails: MailSummary[],
  onTried: (count: number) => Promise<void>,
): Promise<void> {
  let line: Line | undefined;
  try {
    for (const [index, mail] of mails.entries()) {
      await onTried(index);
      const context = await run.context();
      const own = ownMailing(context, run.id);
      const server = requireSmtpServer(context.workspace);
      await keepToRate(context, server.messagesPerMinute);
      if (line?.server !== server || !line.connection.isOpen || line.used >= MAX_PER_CONNECTION) {
        line?.connection.close();
        try {
          line = { connection: await connect(await connectionOptions(context, server), run.signal), server, used: 0 };
        } catch (error) {
          if (!(error instanceof SmtpFailure)) throw error;
          // This throws if the wait was ended by a stop or a cancellation, which is no failure of the server's.
          await run.context();
          return await holdUp(own, error, mails.slice(index));
        }
      }
      const message = await claimMessage(run, contents, mail, line);
      if (!message) continue;
      line.used++;
      const failure = await sendMessage(run, own, line.connection, mail, message);
      if (failure) return await holdUp(own, failure, mails.slice(index + 1));
    }
  } finally {
    line?.connection.close();
  }
}
