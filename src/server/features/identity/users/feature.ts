import { Noted } from "../../../../model/api/access/groups.ts";
import { ById, collection, ignoring } from "../../../../model/api/common.ts";
import { NewUser, PasswordLink, User, UserChange } from "../../../../model/api/identity/users.ts";
import { audit } from "../../../core/audit.ts";
import { changeSettings } from "../../../core/change-settings.ts";
import { inTransaction } from "../../../core/context.ts";
import { adminOnly } from "../../../core/requirements.ts";
import { route } from "../../../http/route.ts";
import { originOf } from "../../../http/session-cookie.ts";
import type { Feature } from "../../feature.ts";
import { issuePasswordLink } from "../sign-in/password-links.ts";
import { endSessions } from "../sign-in/sign-in.ts";
import { addUser, changeUser, findUser, listUsers } from "./commands.ts";
import { linkHours } from "./link-life.ts";

const takes = adminOnly("settings.user");

const list = route({
  method: "GET",
  path: "/users",
  summary: "List the users",
  takes,
  response: collection(User),
  async handle({ db }) {
    const items = await listUsers(db);
    return { items, total: items.length };
  },
});

const read = route({
  method: "GET",
  path: "/users/:id",
  summary: "Read a user",
  takes,
  params: ById,
  response: User,
  handle: ({ db }, { params }) => findUser(db, params.id),
});

const add = route({
  method: "POST",
  path: "/users",
  summary: "Add a user, who joins the Users group",
  takes,
  body: NewUser,
  response: User,
  status: 201,
  async handle(context, { body }) {
    const { result: id } = await changeSettings(context, (open) => addUser(open, body));
    return findUser(context.db, id);
  },
});

const change = route({
  method: "PATCH",
  path: "/users/:id",
  summary: "Change or deactivate a user",
  takes,
  params: ById,
  query: Noted,
  body: UserChange.extend(ignoring("id", "hasPassword", "lastSignInAt")),
  response: User,
  async handle(context, { params, query, body }) {
    const { id: _id, hasPassword: _hasPassword, lastSignInAt: _lastSignInAt, ...change } = body;
    await changeSettings(context, (open) => changeUser(open, params.id, change), query);
    return findUser(context.db, params.id);
  },
});

const makePasswordLink = route({
  method: "POST",
  path: "/users/:id/password-link",
  summary: "Make a one-time invitation or reset link",
  takes,
  params: ById,
  response: PasswordLink,
  status: 201,
  handle: (context, { params, http: { request } }) =>
    inTransaction(context, async (open) => {
      const user = await findUser(open.db, params.id);
      const origin = originOf(request, open.services.config);
      await audit(open, { action: "user.password-link", subject: user.id });
      return issuePasswordLink(open.db, user.id, origin, linkHours(open.workspace, user));
    }),
});

const signOutEverywhere = route({
  method: "DELETE",
  path: "/users/:id/sessions",
  summary: "Sign a user out everywhere",
  takes,
  params: ById,
  handle: (context, { params }) =>
    inTransaction(context, async (open) => {
      const { id } = await findUser(open.db, params.id);
      await endSessions(open.db, id);
      await audit(open, { action: "user.sign-out", subject: id });
    }),
});

export const feature: Feature = { routes: [list, read, add, change, makePasswordLink, signOutEverywhere] };
