import { requireDecisions } from "../../../core/app-grants.ts";
import { changeSettings } from "../../../core/change-settings.ts";
import { inTransaction } from "../../../core/context.ts";
import { adminOnly, signedIn } from "../../../core/requirements.ts";
import { route } from "../../../http/route.ts";
import type { Feature } from "../../feature.ts";
import { addApp, appPresenter, changeApp, findApp } from "./commands.ts";
import { declareMenu, retireMenu } from "./menus.ts";
import { revokeToken, rotateToken } from "./tokens.ts";

const takes = adminOnly("apps");

const list = route("GET /apps", {
  takes,
  async handle({ db, workspace }) {
    const ids = [...workspace.users.values()].flatMap((user) => (user.kind === "app" ? user.id : []));
    return { items: ids.map(await appPresenter(db, workspace)), total: ids.length };
  },
});

const read = route("GET /apps/:id", {
  takes,
  handle: async ({ db, workspace }, { params }) => (await appPresenter(db, workspace))(params.id),
});

const add = route("POST /apps", {
  takes,
  async handle(context, { body }) {
    const { result, after } = await changeSettings(context, (open) => addApp(open, body));
    const present = await appPresenter(context.db, after);
    return { ...present(result.id), token: result.token };
  },
});

const change = route("PATCH /apps/:id", {
  takes,
  async handle(context, { params, body }) {
    const { after } = await changeSettings(context, (open) => changeApp(open, params.id, body));
    return (await appPresenter(context.db, after))(params.id);
  },
});

const rotate = route("POST /apps/:id/tokens", {
  takes,
  async handle(context, { params, body }) {
    const { id } = findApp(context.workspace, params.id);
    // `changeSettings` holds a lock, so that of two simultaneous rotations only the later token stays valid.
    const { result: token, after } = await changeSettings(context, (open) => rotateToken(open, id, body));
    const present = await appPresenter(context.db, after);
    return { ...present(id), token };
  },
});

const revoke = route("DELETE /apps/:id/tokens/:token", {
  takes,
  handle: (context, { params }) =>
    inTransaction(context, (open) => revokeToken(open, findApp(open.workspace, params.id).id, params.token)),
});

const declare = route("PUT /apps/:id/menus/:key", {
  takes,
  handle: (context, { params, body }) =>
    declareMenu(context, findApp(context.workspace, params.id).id, params.key, body),
});

const retire = route("DELETE /apps/:id/menus/:key", {
  takes,
  handle: (context, { params }) => retireMenu(context, params.id, params.key),
});

const declareOwn = route("PUT /me/menus/:key", {
  takes: signedIn("an administrator has to let the app ask for decisions"),
  callers: "apps",
  handle(context, { params, body }) {
    requireDecisions(context);
    return declareMenu(context, context.actor.id, params.key, body);
  },
});

export const feature: Feature = { routes: [list, read, add, change, rotate, revoke, declare, retire, declareOwn] };
