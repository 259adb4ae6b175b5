import { z } from "zod";
import { CommaList, collection } from "../../../../model/api/common.ts";
import { Keywords, RecordName, type RecordPage, RecordView } from "../../../../model/api/records/records.ts";
import { recordMenus } from "../../../../model/catalog.ts";
import { mayDo, signedIn } from "../../../core/requirements.ts";
import { listRecords, nameRecords, summariseRecords } from "../../../guard/index.ts";
import { route } from "../../../http/route.ts";
import type { Feature } from "../../feature.ts";

/** A few, so that one search is quick and still leaves connections to other people. */
const MENUS_AT_ONCE = 3;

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
    const menus = recordMenus(context.workspace.catalog)
      .map(({ key }) => key)
      .filter((key) => mayDo(context, key, "list"));
    const pages = new Map<string, RecordPage>();
    const waiting = menus.values();
    const searchOn = async (): Promise<void> => {
      for (const menu of waiting) pages.set(menu, await listRecords(context, menu, { ...query, count: false }));
    };
    await Promise.all(Array.from({ length: MENUS_AT_ONCE }, searchOn));
    return {
      items: menus.flatMap((menu) => pages.get(menu)?.items ?? []),
      more: menus.filter((menu) => pages.get(menu)?.next),
    };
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
