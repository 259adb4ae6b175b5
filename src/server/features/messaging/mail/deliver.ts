import type { Queued } from "../../../../model/api/platform/tasks.ts";
import { auditDenial } from "../../../core/audit.ts";
import { type Context, inTransaction, publicContext } from "../../../core/context.ts";
import { Problem } from "../../../core/problem.ts";
import { menuAction } from "../../../core/requirements.ts";
import { type Connection, connect, RETRY_DELAYS, SmtpFailure } from "../../../lib/smtp/connection.ts";
import { type Encoded, encodeMessage } from "../../../lib/smtp/message.ts";
import { enqueue, RetryLater, type Run, type Task } from "../../../queue/task.ts";
import { connectionOptions, requireSmtpServer, type StoredServer } from "../mail-server/settings.ts";
import { type Contents, composeMail } from "./compose.ts";
import {
  claimMail,
  endMailing,
  listMails,
  type MailSummary,
  type OwnMailing,
  ownMailing,
  readMailingFiles,
  type Settlement,
  settleInterrupted,
  settleMails,
} from "./progress.ts";
import { readMailing } from "./reading.ts";
import { lacksPermission } from "./refusals.ts";
import { type NewMailing, startMailing } from "./start.ts";

/** Many servers hang up after some number of messages. */
const MAX_PER_CONNECTION = 50;

interface Input {
  menu: string;
}

function afterFailure(failure: SmtpFailure, { tries }: MailSummary): Settlement {
  const isRetried = failure.isTemporary && tries < RETRY_DELAYS.length;
  return { state: isRetried ? "queued" : "failed", reason: failure.reason, reply: failure.message };
}

/**
 * Writes a message and marks it as being sent, under rights that hold until that commits. It goes out from the
 * company's address, and replies go to the sender. Gives nothing if it is not to be sent. Losing a permission
 * altogether stops the whole task.
 */
async function claimMessage(
  run: Run<Input>,
  contents: Contents,
  mail: MailSummary,
  server: StoredServer,
): Promise<Encoded | undefined> {
  try {
    return await run.transaction(async (open) => {
      const outgoing = await composeMail(open, contents, mail);
      const from = { name: open.actor.name, address: server.from };
      const message = await encodeMessage({ ...outgoing, from, replyTo: outgoing.from });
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

/** Sends one message and records the outcome. Tells whether the connection can take another message. */
async function sendMessage(
  own: OwnMailing,
  connection: Connection,
  mail: MailSummary,
  message: Encoded,
): Promise<boolean> {
  const claimed = { id: mail.id, state: "sending" } as const;
  try {
    const reply = await connection.send(message);
    await settleMails(own, claimed, { state: "sent", reason: reply ? "partly-refused" : null, reply });
    return true;
  } catch (error) {
    if (!(error instanceof SmtpFailure)) throw error;
    await settleMails(own, claimed, afterFailure(error, mail));
    return false;
  }
}

/** Tries each queued message once. */
async function sendQueued(run: Run<Input>, mails: MailSummary[], contents: Contents): Promise<void> {
  const queued = mails.filter(({ state }) => state === "queued");
  let open: { connection: Connection; server: StoredServer; used: number } | undefined;
  try {
    for (const [index, mail] of queued.entries()) {
      await run.progress(mails.length - queued.length + index, mails.length);
      const context = await run.context();
      const own = ownMailing(context, run.id);
      const server = requireSmtpServer(context.workspace);
      if (open?.server !== server || open.used >= MAX_PER_CONNECTION) {
        open?.connection.close();
        const connection = await connect(await connectionOptions(context, server)).catch(async (error: unknown) => {
          if (!(error instanceof SmtpFailure)) throw error;
          // The server cannot be reached, so the remaining messages fail for the same reason.
          for (const each of queued.slice(index))
            await settleMails(own, { ...each, state: "queued" }, afterFailure(error, each));
        });
        open = connection ? { connection, server, used: 0 } : undefined;
        if (!open) return;
      }
      const message = await claimMessage(run, contents, mail, server);
      open.used++;
      if (message && !(await sendMessage(own, open.connection, mail, message))) open = undefined;
    }
  } finally {
    open?.connection.close();
  }
}

async function deliver(run: Run<Input>): Promise<void> {
  const context = await run.context();
  const own = ownMailing(context, run.id);
  const contents = { ...(await readMailing(context, run.id)), files: await readMailingFiles(context, run.id) };
  await settleInterrupted(own);
  await sendQueued(run, await listMails(own), contents);

  const mails = await listMails(own);
  const count = (state: MailSummary["state"]): number => mails.filter((mail) => mail.state === state).length;
  await run.progress(mails.length - count("queued"), mails.length);
  const waiting = mails.filter(({ state }) => state === "queued").map(({ tries }) => tries);
  if (waiting.length > 0) throw new RetryLater(RETRY_DELAYS[Math.min(...waiting) - 1] ?? 0);
  await endMailing(own, "stopped");
  const result = {
    sent: count("sent"),
    failed: count("failed"),
    notSent: count("not-sent"),
    skipped: count("skipped"),
  };
  await run.finish(context, result.sent > 0 ? "done" : "failed", result);
}

function mailTask(kind: NewMailing["action"]): Task<Input> {
  return {
    kind,
    requires: ({ menu }) => menuAction(kind, menu),
    run: deliver,
    abandoned: async (services, { id, userId }) =>
      endMailing({ ...(await publicContext(services)), id, sender: userId }, "stopped"),
  };
}

export const MAIL_TASKS = { email: mailTask("email"), "bulk-email": mailTask("bulk-email") };

export function queueMailing(context: Context, mailing: NewMailing): Promise<Queued> {
  requireSmtpServer(context.workspace);
  return inTransaction(context, async (open) => {
    const id = await enqueue(open, MAIL_TASKS[mailing.action], { menu: mailing.menu });
    await startMailing(open, id, mailing);
    return { id };
  });
}
