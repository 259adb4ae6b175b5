import type { RecordPage } from "../../../../model/api/records/records.ts";
import { recordMenus } from "../../../../model/catalog.ts";
import { mayDo, signedIn } from "../../../core/requirements.ts";
import { linkRecords, summariseRecords } from "../../../guard/index.ts";
import { route } from "../../../http/route.ts";
import type { Feature } from "../../feature.ts";
import { listRecords } from "../crud/list.ts";

/** A few, so that one search is quick and still leaves connections to other people. */
const MENUS_AT_ONCE = 3;

const searchEverywhere = route("GET /search", {
  takes: signedIn("each menu is searched under its own Search/List"),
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

const names = route("GET /record-names", {
  takes: signedIn("each record is named under its own menu's Search/List or Detail"),
  async handle(context, { query }) {
    const links = [...(await linkRecords(context, query.ids))];
    const deleted = links.flatMap(([id, link]) => ("deleted" in link ? id : []));
    return { items: links.flatMap(([, link]) => ("id" in link ? link : [])), ...(deleted.length > 0 && { deleted }) };
  },
});

const summaries = route("GET /record-summaries", {
  takes: signedIn("each record is shown under its own menu's Search/List or Detail"),
  handle: async (context, { query }) => ({ items: await summariseRecords(context, query.ids) }),
});

export const feature: Feature = { routes: [searchEverywhere, names, summaries] };
