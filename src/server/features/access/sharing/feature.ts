import { SHARE } from "../../../../model/actions.ts";
import { parentLinks } from "../../../../model/catalog.ts";
import { menuAction, signedIn } from "../../../core/requirements.ts";
import type { Hooks } from "../../../core/services.ts";
import { markConfidential, passAllGatesDown, whoWouldLose } from "../../../guard/index.ts";
import { route } from "../../../http/route.ts";
import type { Feature } from "../../feature.ts";
import { dropEndedShares, endShare, listShares, shareRecord } from "./commands.ts";

const list = route("GET /records/:menu/:id/shares", {
  takes: menuAction("detail"),
  handle: async (context, { params }) => ({ items: await listShares(context, params.menu, params.id) }),
});

const share = route("PUT /records/:menu/:id/shares/:user", {
  takes: menuAction(SHARE),
  handle: (context, { params: { menu, id, user }, body }) => shareRecord(context, menu, id, user, body),
});

const end = route("DELETE /records/:menu/:id/shares/:user", {
  takes: signedIn("a share is ended by its giver, the record's owner or an administrator"),
  handle: (context, { params: { menu, id, user } }) => endShare(context, menu, id, user),
});

const preview = route("GET /records/:menu/:id/confidential", {
  takes: menuAction(SHARE),
  handle: async (context, { params: { menu, id } }) => ({
    ...(await whoWouldLose(context, menu, id)),
    shares: await listShares(context, menu, id),
  }),
});

const mark = route("PUT /records/:menu/:id/confidential", {
  takes: menuAction(SHARE),
  handle: (context, { params, body }) => markConfidential(context, params.menu, params.id, body.confidential),
});

const hooks: Hooks = {
  async afterSettingsChange({ db, workspace }, before) {
    if (parentLinks(workspace.catalog).length > parentLinks(before.catalog).length)
      await passAllGatesDown({ db, workspace });
  },
};

export const feature: Feature = {
  routes: [list, share, end, preview, mark],
  chores: [{ name: "drop ended shares", everySeconds: 3600, run: ({ db }) => dropEndedShares(db) }],
  hooks,
};
