import { SHARE } from "../../../../model/actions.ts";
import { parentLinks } from "../../../../model/catalog.ts";
import { adminOnly, menuAction, signedIn } from "../../../core/requirements.ts";
import type { Hooks } from "../../../core/services.ts";
import {
  handOverStranded,
  listStranded,
  markConfidential,
  passAllGatesDown,
  whoWouldLose,
} from "../../../guard/index.ts";
import { route } from "../../../http/route.ts";
import type { Feature } from "../../feature.ts";
import { dropEndedShares, endShare, endSharesOf, listShares, shareRecord } from "./commands.ts";
import { listAllShares, listPeople } from "./queries.ts";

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
  handle: (context, { params: { menu, id, user }, query }) => endShare(context, menu, id, user, query.giver),
});

const people = route("GET /records/:menu/:id/people", {
  takes: menuAction(SHARE),
  handle: (context, { params, query }) => listPeople(context, params.menu, params.id, query),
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

const administrator = adminOnly("settings.security-group");

const listAll = route("GET /shares", {
  takes: administrator,
  handle: (context, { query }) => listAllShares(context, query),
});

const stranded = route("GET /stranded-records", {
  takes: administrator,
  async handle(context) {
    const items = await listStranded(context);
    return { items, total: items.length };
  },
});

const handOver = route("POST /stranded-records/:id/handover", {
  takes: administrator,
  handle: (context, { params, body }) => handOverStranded(context, params.id, body.to),
});

const hooks: Hooks = {
  beforeErase: ({ db }, { ids }) => endSharesOf(db, ids),
  async afterSettingsChange({ db, workspace }, before) {
    if (parentLinks(workspace.catalog).length > parentLinks(before.catalog).length)
      await passAllGatesDown({ db, workspace });
  },
};

export const feature: Feature = {
  routes: [list, share, end, people, preview, mark, listAll, stranded, handOver],
  chores: [{ name: "drop ended shares", everySeconds: 3600, run: ({ db }) => dropEndedShares(db) }],
  hooks,
};
