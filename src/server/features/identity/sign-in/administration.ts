import type { SignInPolicy } from "../../../../model/api/identity/sign-in.ts";
import { audit } from "../../../core/audit.ts";
import { changeSettings } from "../../../core/change-settings.ts";
import { inTransaction } from "../../../core/context.ts";
import { adminOnly } from "../../../core/requirements.ts";
import { readSetting, SIGN_IN_POLICY, writeSetting } from "../../../core/settings.ts";
import { lockedUntil } from "../../../core/throttle.ts";
import { route } from "../../../http/route.ts";
import { findUser } from "../users/commands.ts";
import { throttlesOf, unlock } from "./locks.ts";
import { endSessions, isSessionExpired } from "./sign-in.ts";
import { dropTwoStep, findTwoStep } from "./two-step.ts";

const readPolicy = route("GET /settings/sign-in-policy", {
  takes: adminOnly("settings.company-profile"),
  handle: ({ workspace }) => readSetting(workspace, SIGN_IN_POLICY),
});

const changePolicy = route("PATCH /settings/sign-in-policy", {
  takes: adminOnly("settings.company-profile"),
  async handle(context, { body }) {
    const { after } = await changeSettings(context, async (open) => {
      const current = readSetting(open.workspace, SIGN_IN_POLICY);
      // Expired sign-ins are deleted first, or a longer time-out would make them valid again.
      await open.db.deleteFrom("sessions").where(isSessionExpired(open.workspace)).execute();
      await writeSetting(open.db, SIGN_IN_POLICY, { ...current, ...body });
      const changed = Object.entries(body).filter(([key, value]) => value !== current[key as keyof SignInPolicy]);
      const fields = changed.map(([key]) => key);
      await audit(open, { action: "sign-in-policy.edit", fields, detail: Object.fromEntries(changed) });
    });
    return readSetting(after, SIGN_IN_POLICY);
  },
});

const takes = adminOnly("settings.user");

const signInStatus = route("GET /users/:id/sign-in", {
  takes,
  async handle({ db, workspace }, { params }) {
    const user = await findUser(db, params.id);
    const until = await lockedUntil(db, throttlesOf(workspace, user));
    return { lockedUntil: until?.toISOString() ?? null, twoStep: (await findTwoStep(db, user.id)) !== undefined };
  },
});

const unlockUser = route("DELETE /users/:id/lock", {
  takes,
  handle: (context, { params }) =>
    inTransaction(context, async (open) => {
      const user = await findUser(open.db, params.id);
      await unlock(open.db, open.workspace, user);
      await audit(open, { action: "user.unlock", subject: user.id });
    }),
});

const resetTwoStep = route("DELETE /users/:id/two-step", {
  takes,
  handle: (context, { params }) =>
    inTransaction(context, async (open) => {
      const user = await findUser(open.db, params.id);
      await dropTwoStep(open.db, user.id);
      await endSessions(open.db, user.id);
      await unlock(open.db, open.workspace, user);
      await audit(open, { action: "two-step.reset", subject: user.id });
    }),
});

export const administrationRoutes = [readPolicy, changePolicy, signInStatus, unlockUser, resetTwoStep];
