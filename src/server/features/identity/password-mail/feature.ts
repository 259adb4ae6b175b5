import { foldAddress } from "../../../../model/folding.ts";
import { audit } from "../../../core/audit.ts";
import { actorFor, inTransaction } from "../../../core/context.ts";
import { networkOf } from "../../../core/ip-ranges.ts";
import { Problem } from "../../../core/problem.ts";
import { adminOnly, anyone } from "../../../core/requirements.ts";
import { countAttempt } from "../../../core/throttle.ts";
import { hashToken } from "../../../core/tokens.ts";
import { route } from "../../../http/route.ts";
import { enqueue } from "../../../queue/task.ts";
import type { Feature } from "../../feature.ts";
import { findSmtpServer, requireSmtpServer } from "../../messaging/index.ts";
import { findByEmail } from "../sign-in/sign-in.ts";
import { findUser } from "../users/commands.ts";
import { forgottenPasswordTask, passwordLinkTask } from "./tasks.ts";

const HOUR = 3600;

const forgot = route("POST /forgot-password", {
  takes: anyone("it is for those who cannot sign in, and tells them nothing"),
  async handle(context, { body }) {
    const { db, workspace, address } = context;
    if (!findSmtpServer(workspace)) return { ready: false };
    await countAttempt(db, { key: `forgot-from:${networkOf(address)}`, limit: 30, seconds: HOUR });
    const user = await findByEmail(context, body.email);
    // A known address is counted under its stored spelling, however the database folds case.
    const email = workspace.users.get(user?.id ?? "")?.email ?? body.email;
    await countAttempt(db, { key: `forgot:${hashToken(foldAddress(email))}`, limit: 3, seconds: HOUR });
    // Someone who never had a password gets in by an administrator's invitation alone.
    const actor = user?.passwordHash ? actorFor(workspace, user.id) : undefined;
    await inTransaction(context, async (open) => {
      if (actor) await enqueue({ ...open, actor }, forgottenPasswordTask, {});
      const outcome = actor ? "allowed" : "denied";
      await audit({ db: open.db, address }, { action: "user.forgot-password", outcome, subject: user?.id });
    });
    return { ready: true };
  },
});

const mailLink = route("POST /users/:id/password-mail", {
  takes: adminOnly("settings.user"),
  handle: (context, { params }) =>
    inTransaction(context, async (open) => {
      const { id, active } = await findUser(open.db, params.id);
      requireSmtpServer(open.workspace);
      if (!active) throw new Problem(409, "recipient-inactive", "A deactivated user could not use the link.");
      await audit(open, { action: "user.password-link", subject: id, detail: { by: "mail" } });
      return { id: await enqueue(open, passwordLinkTask, { user: id }) };
    }),
});

export const feature: Feature = { routes: [forgot, mailLink], tasks: [passwordLinkTask, forgottenPasswordTask] };
