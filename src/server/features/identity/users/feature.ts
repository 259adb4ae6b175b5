import { audit } from "../../../core/audit.ts";
import { changeSettings } from "../../../core/change-settings.ts";
import { inTransaction } from "../../../core/context.ts";
import { adminOnly } from "../../../core/requirements.ts";
import { route } from "../../../http/route.ts";
import { originOf } from "../../../http/session-cookie.ts";
import type { Feature } from "../../feature.ts";
import { issuePasswordLink, linkHours } from "../sign-in/password-links.ts";
import { endSessions } from "../sign-in/sign-in.ts";
import { addUser, changeUser, findUser, listUsers } from "./commands.ts";

const takes = adminOnly("settings.user");

const list = route("GET /users", {
  takes,
  async handle({ db }) {
    const items = await listUsers(db);
    return { items, total: items.length };
  },
});

const read = route("GET /users/:id", {
  takes,
  handle: ({ db }, { params }) => findUser(db, params.id),
});

const add = route("POST /users", {
  takes,
  async handle(context, { body }) {
    const { result: id } = await changeSettings(context, (open) => addUser(open, body));
    return findUser(context.db, id);
  },
});

const change = route("PATCH /users/:id", {
  takes,
  async handle(context, { params, query, body }) {
    const { id: _id, hasPassword: _hasPassword, lastSignInAt: _lastSignInAt, ...change } = body;
    await changeSettings(context, (open) => changeUser(open, params.id, change), query);
    return findUser(context.db, params.id);
  },
});

const makePasswordLink = route("POST /users/:id/password-link", {
  takes,
  handle: (context, { params, http: { request } }) =>
    inTransaction(context, async (open) => {
      const user = await findUser(open.db, params.id);
      const origin = originOf(request, open.services.config);
      await audit(open, { action: "user.password-link", subject: user.id });
      return issuePasswordLink(open.db, user.id, origin, linkHours(open.workspace, user));
    }),
});

const signOutEverywhere = route("DELETE /users/:id/sessions", {
  takes,
  handle: (context, { params }) =>
    inTransaction(context, async (open) => {
      const { id } = await findUser(open.db, params.id);
      await endSessions(open.db, id);
      await audit(open, { action: "user.sign-out", subject: id });
    }),
});

export const feature: Feature = { routes: [list, read, add, change, makePasswordLink, signOutEverywhere] };
