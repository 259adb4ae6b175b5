import { z } from "zod";
import { RecoveryCodes, TwoStepCode, TwoStepSecret, TwoStepStatus } from "../../../../model/api/identity/sign-in.ts";
import { Password } from "../../../../model/api/identity/users.ts";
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
const BothSteps = z.strictObject({ password: Password, code: TwoStepCode });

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
  { password, code }: z.infer<typeof BothSteps>,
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

const status = route({
  method: "GET",
  path: "/me/two-step",
  summary: "Whether one has two-step sign-in, and whether one must",
  takes,
  beforeTwoStep: true,
  response: TwoStepStatus,
  async handle({ db, workspace, actor }) {
    const enrolment = await findTwoStep(db, actor.id);
    const recoveryCodesLeft = enrolment?.recoveryHashes.length ?? 0;
    return { enabled: enrolment !== undefined, required: mustUseTwoStep(workspace, actor), recoveryCodesLeft };
  },
});

const begin = route({
  method: "POST",
  path: "/me/two-step",
  summary: "Get a secret for an authenticator app",
  takes,
  beforeTwoStep: true,
  body: z.strictObject({ password: Password }),
  response: TwoStepSecret,
  status: 201,
  async handle(context, { body }) {
    await confirmPassword(context, body.password, { action: "two-step.turn-on" });
    return beginTwoStep(context);
  },
});

const turnOn = route({
  method: "POST",
  path: "/me/two-step/turn-on",
  summary: "Turn two-step sign-in on with a first code, which ends every other sign-in",
  takes,
  beforeTwoStep: true,
  body: z.strictObject({ code: TwoStepCode }),
  response: RecoveryCodes,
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

const turnOff = route({
  method: "POST",
  path: "/me/two-step/turn-off",
  summary: "Turn two-step sign-in off. Whoever must use it has to set it up again at once",
  takes,
  body: BothSteps,
  handle: (context, { body }) =>
    withBothSteps(context, body, "two-step.turn-off", ({ db, actor }) => dropTwoStep(db, actor.id)),
});

const renewRecoveryCodes = route({
  method: "POST",
  path: "/me/two-step/recovery-codes",
  summary: "Replace one's recovery codes",
  takes,
  body: BothSteps,
  response: RecoveryCodes,
  handle: (context, { body }) =>
    withBothSteps(context, body, "two-step.recovery-codes", async ({ db, actor }) => ({
      recoveryCodes: await issueRecoveryCodes(db, actor.id),
    })),
});

export const twoStepRoutes = [status, begin, turnOn, turnOff, renewRecoveryCodes];
