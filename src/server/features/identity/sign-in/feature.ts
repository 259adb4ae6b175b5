import { audit } from "../../../core/audit.ts";
import { actorFor, inTransaction } from "../../../core/context.ts";
import { anyone, signedIn } from "../../../core/requirements.ts";
import { route } from "../../../http/route.ts";
import { setSessionCookie } from "../../../http/session-cookie.ts";
import type { Chore } from "../../../queue/chores.ts";
import type { Feature } from "../../feature.ts";
import { accountRoutes } from "./account.ts";
import { administrationRoutes } from "./administration.ts";
import { describeActor } from "./me.ts";
import { linkExpired, redeemLink, storePassword } from "./password-links.ts";
import { hashNewPassword } from "./passwords.ts";
import { checkCredentials, isSessionExpired, startSession } from "./sign-in.ts";
import { twoStepRoutes } from "./two-step-routes.ts";

const signIn = route("POST /session", {
  takes: anyone("it is how one signs in"),
  async handle(context, { body, http }) {
    const { actor, second } = await checkCredentials(context, body);
    await startSession(context, actor.id, http, second);
    return describeActor(context.workspace, actor);
  },
});

const signOut = route("DELETE /session", {
  takes: signedIn("it ends the caller's own sign-in"),
  callers: "people",
  beforeTwoStep: true,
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

const me = route("GET /me", {
  takes: signedIn("it describes the caller"),
  beforeTwoStep: true,
  handle: ({ workspace, actor }) => describeActor(workspace, actor),
});

const usePasswordLink = route("POST /password", {
  takes: anyone("the token is the proof"),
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
  async run({ db, workspaces }) {
    await db
      .deleteFrom("sessions")
      .where(isSessionExpired(await workspaces.latest()))
      .execute();
    await db.deleteFrom("passwordLinks").where("expiresAt", "<", new Date()).execute();
    await db.deleteFrom("throttles").where("until", "<", new Date()).execute();
  },
};

export const feature: Feature = {
  routes: [signIn, signOut, me, usePasswordLink, ...accountRoutes, ...twoStepRoutes, ...administrationRoutes],
  chores: [dropExpired],
};
