import type { BothSteps } from "../../../../model/api/identity/sign-in.ts";
import { audit } from "../../../core/audit.ts";
import { type Context, inTransaction } from "../../../core/context.ts";
import { badInput, Problem } from "../../../core/problem.ts";
import { signedIn } from "../../../core/requirements.ts";
import { mustUseTwoStep } from "../../../http/authenticate.ts";
import { route } from "../../../http/route.ts";
import { confirmPassword } from "./passwords.ts";
import { endSessions } from "./sign-in.ts";
import { beginTwoStep, dropTwoStep, findTwoStep, issueRecoveryCodes, spendCode } from "./two-step.ts";

const takes = signedIn("it concerns the caller's own account");

async function confirmCode(context: Context, code: string, action: string, confirmed = true): Promise<void> {
  const enrolment = await findTwoStep(context.db, context.actor.id, confirmed);
  if (!enrolment) throw new Problem(409, "two-step-off", "Two-step sign-in has not been set up.");
  if (await spendCode(context, enrolment, code)) return;
  const refusal = badInput([{ field: "code", code: "wrong-code", message: "code is wrong or has been used" }]);
  throw refusal.audited({ action, reason: "wrong-code" });
}

/** Does and audits a change that takes both the password and a code. */
async function withBothSteps<Result>(
  context: Context,
  { password, code }: BothSteps,
  action: string,
  change: (context: Context) => Promise<Result>,
): Promise<Result> {
  await confirmPassword(context, password, { action });
  await confirmCode(context, code, action);
  return inTransaction(context, async (open) => {
    await audit(open, { action, subject: open.actor.id });
    return change(open);
  });
}

const status = route("GET /me/two-step", {
  takes,
  beforeTwoStep: true,
  async handle({ db, workspace, actor }) {
    const enrolment = await findTwoStep(db, actor.id);
    const recoveryCodesLeft = enrolment?.recoveryHashes.length ?? 0;
    return { enabled: enrolment !== undefined, required: mustUseTwoStep(workspace, actor), recoveryCodesLeft };
  },
});

const begin = route("POST /me/two-step", {
  takes,
  beforeTwoStep: true,
  async handle(context, { body }) {
    await confirmPassword(context, body.password, { action: "two-step.turn-on" });
    return beginTwoStep(context);
  },
});

const turnOn = route("POST /me/two-step/turn-on", {
  takes,
  beforeTwoStep: true,
  async handle(context, { body }) {
    await confirmCode(context, body.code, "two-step.turn-on", false);
    return inTransaction(context, async (open) => {
      const { db, actor } = open;
      await db.updateTable("twoStep").set({ confirmed: true }).where("userId", "=", actor.id).execute();
      await endSessions(db, actor.id, actor.sessionId);
      await db
        .updateTable("sessions")
        .set({ twoStep: true })
        .where("id", "=", actor.sessionId ?? null)
        .execute();
      await audit(open, { action: "two-step.turn-on", subject: actor.id });
      return { recoveryCodes: await issueRecoveryCodes(db, actor.id) };
    });
  },
});

const turnOff = route("POST /me/two-step/turn-off", {
  takes,
  handle: (context, { body }) =>
    withBothSteps(context, body, "two-step.turn-off", ({ db, actor }) => dropTwoStep(db, actor.id)),
});

const renewRecoveryCodes = route("POST /me/two-step/recovery-codes", {
  takes,
  handle: (context, { body }) =>
    withBothSteps(context, body, "two-step.recovery-codes", async ({ db, actor }) => ({
      recoveryCodes: await issueRecoveryCodes(db, actor.id),
    })),
});

export const twoStepRoutes = [status, begin, turnOn, turnOff, renewRecoveryCodes];
