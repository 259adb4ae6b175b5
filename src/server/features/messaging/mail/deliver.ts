import type { Queued } from "../../../../model/api/platform/tasks.ts";
import { type Context, inTransaction, publicContext } from "../../../core/context.ts";
import { menuAction } from "../../../core/requirements.ts";
import { RETRY_DELAYS } from "../../../lib/smtp/failure.ts";
import { enqueue, RetryLater, type Run, type Task } from "../../../queue/task.ts";
import { requireSmtpServer } from "../mail-server/settings.ts";
import { notePause, Paused } from "./pacing.ts";
import {
  endMailing,
  listMails,
  type MailSummary,
  ownMailing,
  readMailingFiles,
  settleInterrupted,
} from "./progress.ts";
import { readMailing } from "./reading.ts";
import { sendRound } from "./send.ts";
import { type NewMailing, startMailing } from "./start.ts";

interface Input {
  menu: string;
}

/**
 * The queued messages that have had the fewest tries, so that a pause does not use up the tries of the others. One
 * that has just met a limit comes last, in case it was the cause.
 */
function nextRound(mails: MailSummary[]): MailSummary[] {
  const queued = mails.filter(({ state }) => state === "queued");
  const fewest = Math.min(...queued.map(({ tries }) => tries));
  return queued.filter(({ tries }) => tries === fewest).sort((a, b) => a.at.getTime() - b.at.getTime());
}

function countIn(mails: MailSummary[], state: MailSummary["state"]): number {
  return mails.filter((mail) => mail.state === state).length;
}

async function deliver(run: Run<Input>): Promise<void> {
  const context = await run.context();
  const own = ownMailing(context, run.id);
  const contents = { ...(await readMailing(context, run.id)), files: await readMailingFiles(context, run.id) };
  await settleInterrupted(own);
  await notePause(own);
  const before = await listMails(own);
  const settled = before.length - countIn(before, "queued");
  try {
    await sendRound(run, contents, nextRound(before), (tried) => run.progress(settled + tried, before.length));
  } catch (error) {
    if (error instanceof Paused) await notePause(own, error);
    throw error;
  }

  const mails = await listMails(own);
  const count = (state: MailSummary["state"]): number => countIn(mails, state);
  await run.progress(mails.length - count("queued"), mails.length);
  const [next] = nextRound(mails);
  if (next) throw new RetryLater(RETRY_DELAYS[next.tries - 1] ?? 0);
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
