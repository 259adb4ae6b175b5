import { z } from "zod";
import { CommaList, collection } from "../../../model/api/common.ts";
import { Keywords, RecordName, RecordView } from "../../../model/api/records.ts";
import { recordMenus } from "../../../model/catalog.ts";
import { mayDo, signedIn } from "../../core/requirements.ts";
import { listRecords } from "../../guard/list.ts";
import { nameRecords, summariseRecords } from "../../guard/read.ts";
import { route } from "../../http/route.ts";
import type { Feature } from "../feature.ts";

const searchEverywhere = route({
  method: "GET",
  path: "/search",
  summary: "Search every menu by keyword",
  takes: signedIn("each menu is searched under its own Search/List"),
  query: z.object({
    q: Keywords.trim().min(1),
    limit: z.coerce.number().int().min(1).max(20).default(5).describe("For each menu."),
  }),
  response: collection(RecordView).extend({
    more: z.array(z.string()).describe("The menus that have further matches."),
  }),
  async handle(context, { query }) {
    const items: RecordView[] = [];
    const more: string[] = [];
    for (const { key } of recordMenus(context.workspace.catalog)) {
      if (!mayDo(context, key, "list")) continue;
      const page = await listRecords(context, key, { ...query, count: false });
      items.push(...page.items);
      if (page.next) more.push(key);
    }
    return { items, more };
  },
});

const names = route({
  method: "GET",
  path: "/record-names",
  summary: "The titles of those of the given records that the caller sees",
  takes: signedIn("each record is named under its own menu's Search/List or Detail"),
  query: z.object({ ids: CommaList }),
  response: collection(RecordName),
  handle: async (context, { query }) => ({ items: [...(await nameRecords(context, query.ids)).values()] }),
});

const summaries = route({
  method: "GET",
  path: "/record-summaries",
  summary: "The list fields of those of the given records that the caller sees",
  takes: signedIn("each record is shown under its own menu's Search/List or Detail"),
  query: z.object({ ids: CommaList }),
  response: collection(RecordView),
  handle: async (context, { query }) => ({ items: await summariseRecords(context, query.ids) }),
});

export const feature: Feature = { routes: [searchEverywhere, names, summaries] };
