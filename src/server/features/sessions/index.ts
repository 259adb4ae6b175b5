import { sql } from "kysely";
import { z } from "zod";
import { Password } from "../../../model/api/users.ts";
import { Me } from "../../../model/api/workspace.ts";
import { LANGUAGES } from "../../../model/language.ts";
import { audit } from "../../core/audit.ts";
import { changeSettings } from "../../core/change-settings.ts";
import { actorFor, inTransaction } from "../../core/context.ts";
import { badField } from "../../core/problem.ts";
import { anyone, signedIn } from "../../core/requirements.ts";
import { countAttempt } from "../../core/throttle.ts";
import { route } from "../../http/route.ts";
import { SESSION_DAYS, setSessionCookie } from "../../http/session-cookie.ts";
import type { Chore } from "../../queue/chores.ts";
import type { Feature } from "../feature.ts";
import { describeActor } from "./me.ts";
import { linkExpired, redeemLink, storePassword } from "./password-links.ts";
import { hashNewPassword, verifyPassword } from "./passwords.ts";
import { accountThrottle, checkCredentials, startSession } from "./sign-in.ts";

const signIn = route({
  method: "POST",
  path: "/session",
  summary: "Sign in and get the cookie",
  takes: anyone("it is how one signs in"),
  body: z.object({ email: z.string().trim().min(1).max(254), password: Password }),
  response: Me,
  async handle(context, { body, http }) {
    const actor = await checkCredentials(context, body.email, body.password);
    await startSession(context, actor.id, http);
    return describeActor(context.workspace, actor);
  },
});

const signOut = route({
  method: "DELETE",
  path: "/session",
  summary: "Sign out",
  takes: signedIn("it ends the caller's own sign-in"),
  readOnly: true,
  async handle(context, { http }) {
    await inTransaction(context, async (open) => {
      await open.db
        .deleteFrom("sessions")
        .where("id", "=", open.actor.sessionId ?? null)
        .execute();
      await audit(open, { action: "session.sign-out" });
    });
    setSessionCookie(http.reply, context.services.config, null);
  },
});

const me = route({
  method: "GET",
  path: "/me",
  summary: "The caller and their permissions",
  takes: signedIn("it describes the caller"),
  response: Me,
  handle: ({ workspace, actor }) => describeActor(workspace, actor),
});

const changeMe = route({
  method: "PATCH",
  path: "/me",
  summary: "Choose one's own language",
  takes: signedIn("it is the caller's own preference"),
  body: z.strictObject({ language: z.enum(LANGUAGES) }),
  response: Me,
  async handle(context, { body }) {
    const { after } = await changeSettings(context, async (open) => {
      await open.db.updateTable("users").set(body).where("id", "=", open.actor.id).execute();
      await audit(open, { action: "user.edit", subject: open.actor.id, fields: ["language"] });
    });
    return describeActor(after, { ...context.actor, ...body });
  },
});

const changePassword = route({
  method: "PUT",
  path: "/me/password",
  summary: "Change one's own password, which ends every other sign-in",
  takes: signedIn("it takes the caller's current password"),
  body: z.strictObject({ current: Password, password: Password }),
  async handle(context, { body }) {
    const { db, workspace, actor } = context;
    const passwordHash = await hashNewPassword(workspace, body.password);
    const stored = await db
      .selectFrom("users")
      .select(["email", "passwordHash"])
      .where("id", "=", actor.id)
      .executeTakeFirst();
    await countAttempt(db, accountThrottle(workspace, stored?.email ?? actor.id));
    if (!(await verifyPassword(stored?.passwordHash, body.current))) {
      throw badField("current", "wrong-password").audited({ action: "user.password", reason: "wrong-password" });
    }
    await inTransaction(context, async (open) => {
      await storePassword(open, actor.id, passwordHash, actor.sessionId);
      await audit(open, { action: "user.password", subject: actor.id });
    });
  },
});

const usePasswordLink = route({
  method: "POST",
  path: "/password",
  summary: "Choose a password with the token of an invitation or a reset link",
  takes: anyone("the token is the proof"),
  body: z.strictObject({ token: z.string().max(200), password: Password }),
  response: z.object({ email: z.string() }),
  handle: (context, { body }) =>
    inTransaction(context, async (open) => {
      const actor = actorFor(open.workspace, (await redeemLink(open.db, body.token)) ?? "");
      if (!actor) throw linkExpired();
      await storePassword(open, actor.id, await hashNewPassword(open.workspace, body.password));
      await audit({ ...open, actor }, { action: "user.password", subject: actor.id, detail: { by: "link" } });
      return { email: open.workspace.users.get(actor.id)?.email ?? "" };
    }),
});

const dropExpired: Chore = {
  name: "drop expired sign-ins",
  everySeconds: 3600,
  async run({ db }) {
    await db
      .deleteFrom("sessions")
      .where("createdAt", "<", sql<Date>`now() - make_interval(days => ${SESSION_DAYS})`)
      .execute();
    await db.deleteFrom("passwordLinks").where("expiresAt", "<", new Date()).execute();
    await db.deleteFrom("throttles").where("until", "<", new Date()).execute();
  },
};

export const feature: Feature = {
  routes: [signIn, signOut, me, changeMe, changePassword, usePasswordLink],
  chores: [dropExpired],
};
