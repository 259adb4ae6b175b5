import { isUuid } from "../../../../model/ids.ts";
import { audit } from "../../../core/audit.ts";
import { changeSettings } from "../../../core/change-settings.ts";
import { inTransaction } from "../../../core/context.ts";
import { notFound } from "../../../core/problem.ts";
import { signedIn } from "../../../core/requirements.ts";
import { route } from "../../../http/route.ts";
import { describeActor } from "./me.ts";
import { storePassword } from "./password-links.ts";
import { confirmPassword, hashNewPassword } from "./passwords.ts";
import { endSessions, isSessionExpired } from "./sign-in.ts";

const changeMe = route("PATCH /me", {
  takes: signedIn("it is the caller's own preference"),
  callers: "people",
  async handle(context, { body }) {
    const { after } = await changeSettings(context, async (open) => {
      await open.db.updateTable("users").set(body).where("id", "=", open.actor.id).execute();
      await audit(open, { action: "user.edit", subject: open.actor.id, fields: ["language"] });
    });
    return describeActor(after, { ...context.actor, ...body });
  },
});

const changePassword = route("PUT /me/password", {
  takes: signedIn("it takes the caller's current password"),
  async handle(context, { body }) {
    const { workspace, actor } = context;
    const passwordHash = await hashNewPassword(workspace, body.password);
    await confirmPassword(context, body.current, { field: "current", action: "user.password" });
    await inTransaction(context, async (open) => {
      await storePassword(open, actor.id, passwordHash, actor.sessionId);
      await audit(open, { action: "user.password", subject: actor.id });
    });
  },
});

const takes = signedIn("they are the caller's own sign-ins");

const listSessions = route("GET /me/sessions", {
  takes,
  async handle({ db, workspace, actor }) {
    const sessions = await db
      .selectFrom("sessions")
      .select(["id", "address", "userAgent", "createdAt", "lastSeenAt"])
      .where("userId", "=", actor.id)
      .where((row) => row.not(isSessionExpired(workspace)))
      .orderBy("lastSeenAt", "desc")
      .execute();
    const items = sessions.map((session) => ({
      ...session,
      current: session.id === actor.sessionId,
      createdAt: session.createdAt.toISOString(),
      lastSeenAt: session.lastSeenAt.toISOString(),
    }));
    return { items, total: items.length };
  },
});

const endSession = route("DELETE /me/sessions/:id", {
  takes,
  handle: (context, { params: { id } }) =>
    inTransaction(context, async (open) => {
      const own = open.db.deleteFrom("sessions").where("userId", "=", open.actor.id).returning("id");
      if (!isUuid(id) || !(await own.where("id", "=", id).executeTakeFirst())) throw notFound("sign-in");
      await audit(open, { action: "session.end", subject: open.actor.id });
    }),
});

const endOtherSessions = route("DELETE /me/sessions", {
  takes,
  handle: (context) =>
    inTransaction(context, async (open) => {
      await endSessions(open.db, open.actor.id, open.actor.sessionId);
      await audit(open, { action: "session.end", subject: open.actor.id });
    }),
});

export const accountRoutes = [changeMe, changePassword, listSessions, endSession, endOtherSessions];
