import { fillIn } from "../../../../model/faults.ts";
import { date, dateTime } from "../../../../model/field-types/dates.ts";
import type { Context } from "../../../core/context.ts";
import { adminOnly, signedIn } from "../../../core/requirements.ts";
import { type Encoded, encodeMessage } from "../../../lib/smtp/message.ts";
import type { Run, Task } from "../../../queue/task.ts";
import { sendNotice } from "../../messaging/index.ts";
import { hoursUntilStart, issuePasswordLink, linkHours } from "../sign-in/password-links.ts";
import { findUser } from "../users/commands.ts";
import { BODY, type Occasion, OPENINGS, SUBJECTS, WAIT } from "./wording.ts";

const FORGOTTEN_LINK_HOURS = 1;

/** Builds the mail. The link is issued only now, when it is sent, so that its token is never stored in the task. */
async function composeMail(
  { db, services, workspace }: Context,
  userId: string,
  from: string,
  given?: Occasion,
): Promise<Encoded> {
  const { company } = workspace;
  const user = await findUser(db, userId);
  const language = user.language ?? company.language;
  const occasion = given ?? (user.hasPassword ? "reset" : "invitation");
  const hours = occasion === "forgotten" ? FORGOTTEN_LINK_HOURS : linkHours(workspace, user);
  const { url, expiresAt } = await issuePasswordLink(db, userId, services.config.publicUrl, hours);
  const conventions = { ...company, language, options: [] };
  const until = dateTime.format(expiresAt, conventions);
  const start = user.startDate && hoursUntilStart(workspace, user) > 0 && date.format(user.startDate, conventions);
  const wait = start ? fillIn(WAIT[language], { start }) : "";
  const params = { name: user.name, opening: OPENINGS[occasion][language], url, until, wait };
  return encodeMessage({
    from: { name: company.name, address: from },
    to: [user.email],
    cc: [],
    subject: SUBJECTS[occasion][language],
    body: fillIn(BODY[language], { ...params, timeZone: company.timeZone, company: company.name }),
  });
}

function mailLink(run: Run<unknown>, userId?: string, occasion?: Occasion): Promise<void> {
  return sendNotice(run, (context, from) => composeMail(context, userId ?? context.actor.id, from, occasion));
}

export const passwordLinkTask: Task<{ user: string }> = {
  kind: "password-link",
  requires: () => adminOnly("settings.user"),
  run: (run) => mailLink(run, run.input.user),
};

export const forgottenPasswordTask: Task<object> = {
  kind: "forgotten-password",
  requires: () => signedIn("it mails a link to the user's own address"),
  run: (run) => mailLink(run, undefined, "forgotten"),
};
