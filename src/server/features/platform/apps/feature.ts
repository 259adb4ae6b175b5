import { z } from "zod";
import { ById, collection, Id } from "../../../../model/api/common.ts";
import {
  App,
  AppChange,
  AppMenuKey,
  AppMenuView,
  AppWithToken,
  MenuDeclaration,
  NewApp,
  Rotation,
} from "../../../../model/api/platform/apps.ts";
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
const ByMenu = ById.extend({ key: AppMenuKey });

const list = route({
  method: "GET",
  path: "/apps",
  summary: "List the apps",
  takes,
  response: collection(App),
  async handle({ db, workspace }) {
    const ids = [...workspace.users.values()].flatMap((user) => (user.kind === "app" ? user.id : []));
    return { items: ids.map(await appPresenter(db, workspace)), total: ids.length };
  },
});

const read = route({
  method: "GET",
  path: "/apps/:id",
  summary: "Read an app",
  takes,
  params: ById,
  response: App,
  handle: async ({ db, workspace }, { params }) => (await appPresenter(db, workspace))(params.id),
});

const add = route({
  method: "POST",
  path: "/apps",
  summary: "Register an app, in no group, and get its first token",
  takes,
  body: NewApp,
  response: AppWithToken,
  status: 201,
  async handle(context, { body }) {
    const { result, after } = await changeSettings(context, (open) => addApp(open, body));
    const present = await appPresenter(context.db, after);
    return { ...present(result.id), token: result.token };
  },
});

const change = route({
  method: "PATCH",
  path: "/apps/:id",
  summary: "Change an app, or switch it off",
  takes,
  params: ById,
  body: AppChange,
  response: App,
  async handle(context, { params, body }) {
    const { after } = await changeSettings(context, (open) => changeApp(open, params.id, body));
    return (await appPresenter(context.db, after))(params.id);
  },
});

const rotate = route({
  method: "POST",
  path: "/apps/:id/tokens",
  summary: "Get a new token, which replaces the app's earlier ones",
  takes,
  params: ById,
  body: Rotation,
  response: AppWithToken,
  status: 201,
  async handle(context, { params, body }) {
    const { id } = findApp(context.workspace, params.id);
    // Taking turns keeps two rotations at once from both surviving.
    const { result: token, after } = await changeSettings(context, (open) => rotateToken(open, id, body));
    const present = await appPresenter(context.db, after);
    return { ...present(id), token };
  },
});

const revoke = route({
  method: "DELETE",
  path: "/apps/:id/tokens/:token",
  summary: "Revoke a token by its id",
  takes,
  params: ById.extend({ token: Id }),
  handle: (context, { params }) =>
    inTransaction(context, (open) => revokeToken(open, findApp(open.workspace, params.id).id, params.token)),
});

const declare = route({
  method: "PUT",
  path: "/apps/:id/menus/:key",
  summary: "Declare or change a menu of an app",
  takes,
  params: ByMenu,
  body: MenuDeclaration,
  response: AppMenuView,
  handle: (context, { params, body }) =>
    declareMenu(context, findApp(context.workspace, params.id).id, params.key, body),
});

const retire = route({
  method: "DELETE",
  path: "/apps/:id/menus/:key",
  summary: "Retire a menu of an app. Declaring it again brings its boxes back",
  takes,
  params: ByMenu,
  handle: (context, { params }) => retireMenu(context, params.id, params.key),
});

const declareOwn = route({
  method: "PUT",
  path: "/me/menus/:key",
  summary: "Declare a menu of the calling app, with its actions",
  takes: signedIn("an administrator has to let the app ask for decisions"),
  callers: "apps",
  params: z.object({ key: AppMenuKey }),
  body: MenuDeclaration,
  response: AppMenuView,
  handle(context, { params, body }) {
    requireDecisions(context);
    return declareMenu(context, context.actor.id, params.key, body);
  },
});

export const feature: Feature = { routes: [list, read, add, change, rotate, revoke, declare, retire, declareOwn] };
