import { z } from "zod";
import { ById, collection } from "../../../../model/api/common.ts";
import { OwnSession } from "../../../../model/api/identity/sign-in.ts";
import { Password } from "../../../../model/api/identity/users.ts";
import { Me } from "../../../../model/api/platform/workspace.ts";
import { isUuid } from "../../../../model/ids.ts";
import { LANGUAGES } from "../../../../model/language.ts";
import { audit } from "../../../core/audit.ts";
import { changeSettings } from "../../../core/change-settings.ts";
import { inTransaction } from "../../../core/context.ts";
import { notFound } from "../../../core/problem.ts";
import { signedIn } from "../../../core/requirements.ts";
import { route } from "../../../http/route.ts";
import { describeActor } from "./me.ts";
import { storePassword } from "./password-links.ts";
import { confirmPassword, hashNewPassword } from "./passwords.ts";
import { endSessions, hasRunOut } from "./sign-in.ts";

const changeMe = route({
  method: "PATCH",
  path: "/me",
  summary: "Choose one's own language",
  takes: signedIn("it is the caller's own preference"),
  callers: "people",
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

const listSessions = route({
  method: "GET",
  path: "/me/sessions",
  summary: "List one's own sign-ins",
  takes,
  response: collection(OwnSession),
  async handle({ db, workspace, actor }) {
    const sessions = await db
      .selectFrom("sessions")
      .select(["id", "address", "userAgent", "createdAt", "lastSeenAt"])
      .where("userId", "=", actor.id)
      .where((row) => row.not(hasRunOut(workspace)))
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

const endSession = route({
  method: "DELETE",
  path: "/me/sessions/:id",
  summary: "End one of one's own sign-ins",
  takes,
  params: ById,
  handle: (context, { params: { id } }) =>
    inTransaction(context, async (open) => {
      const own = open.db.deleteFrom("sessions").where("userId", "=", open.actor.id).returning("id");
      if (!isUuid(id) || !(await own.where("id", "=", id).executeTakeFirst())) throw notFound("sign-in");
      await audit(open, { action: "session.end", subject: open.actor.id });
    }),
});

const endOtherSessions = route({
  method: "DELETE",
  path: "/me/sessions",
  summary: "End all of one's own sign-ins but this one",
  takes,
  query: z.object({ except: z.literal("current") }),
  handle: (context) =>
    inTransaction(context, async (open) => {
      await endSessions(open.db, open.actor.id, open.actor.sessionId);
      await audit(open, { action: "session.end", subject: open.actor.id });
    }),
});

export const accountRoutes = [changeMe, changePassword, listSessions, endSession, endOtherSessions];
