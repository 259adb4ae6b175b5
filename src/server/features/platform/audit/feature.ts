import { adminOnly } from "../../../core/requirements.ts";
import { reauthorizer } from "../../../http/reauthorize.ts";
import { type AnyRoute, route } from "../../../http/route.ts";
import type { Chore } from "../../../queue/chores.ts";
import type { Feature } from "../../feature.ts";
import { loggedActions, readEntries } from "./entries.ts";
import { exportEntries } from "./export.ts";
import { sealEntries } from "./seal.ts";

const takes = adminOnly("settings.audit-log");

const list = route("GET /audit", {
  takes,
  async handle(context, { query: { limit, cursor, ...filter } }) {
    const found = await readEntries(context, filter, { limit: limit + 1, cursor });
    const items = found.slice(0, limit);
    return { items, next: found.length > limit ? items.at(-1)?.id : undefined };
  },
});

const actions = route("GET /audit/actions", {
  takes,
  handle: async ({ db }) => ({ items: await loggedActions(db) }),
});

const download: AnyRoute = route("GET /audit/export", {
  takes,
  handle: (context, { query: { format, ...filter }, http }) =>
    exportEntries(context, reauthorizer(context, download, http), filter, format),
});

const seal: Chore = { name: "seal the audit log", everySeconds: 10, run: ({ db }) => sealEntries(db) };

export const feature: Feature = { routes: [list, actions, download], chores: [seal] };
