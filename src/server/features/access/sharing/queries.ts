import { SHARE } from "../../../../model/actions.ts";
import type { HoldersQuery } from "../../../../model/api/access/explain.ts";
import type { ListedShare, RecordPeople, SharesQuery } from "../../../../model/api/access/sharing.ts";
import type { Collection } from "../../../../model/api/common.ts";
import { recordMenus } from "../../../../model/catalog.ts";
import { isUuid } from "../../../../model/ids.ts";
import { isWayIn, type WayIn } from "../../../../model/record-reasons.ts";
import type { Context } from "../../../core/context.ts";
import { explainRecord, loadHandle, nameRecords } from "../../../guard/index.ts";
import { pageOfUsers } from "../explain/decisions.ts";
import { queryAlong } from "./along.ts";
import { liveShares, storingMenu } from "./commands.ts";

/** Who can open a record. It names no group: those are the administrators' business. */
export async function listPeople(
  context: Context,
  menu: string,
  id: string,
  query: HoldersQuery,
): Promise<RecordPeople> {
  const { workspace } = context;
  await loadHandle(context, menu, id, SHARE);
  const { key } = storingMenu(context, menu);
  const reasonFor = await explainRecord(context, key, id);
  const ways = new Map<string, WayIn>();
  for (const user of workspace.users.keys()) {
    const reason = reasonFor(user, "detail");
    if (isWayIn(reason)) ways.set(user, reason);
  }
  const page = pageOfUsers(workspace, [...ways.keys()], query);
  const along = queryAlong(context, key, id);
  return {
    ...page,
    items: page.items.flatMap((user) => {
      const way = ways.get(user);
      return way ? { user, way, canEdit: isWayIn(reasonFor(user, "edit")) } : [];
    }),
    along: along && { menu: along.menu.key, count: await along.count() },
  };
}

/** For administrators. A record that the actor cannot see is listed without its title. */
export async function listAllShares(context: Context, query: SharesQuery): Promise<Collection<ListedShare>> {
  const { giver, user, limit } = query;
  if ([giver, user].some((id) => id !== undefined && !isUuid(id))) return { items: [], total: 0 };
  const menus = recordMenus(context.workspace.catalog).map(({ key }) => key);
  let matching = liveShares(context).where((row) => row("menu", "=", row.fn.any(row.val(menus))));
  if (giver) matching = matching.where("giver", "=", giver);
  if (user) matching = matching.where("userId", "=", user);

  const start = Number(query.cursor ?? 0);
  const newest = matching.orderBy("createdAt", "desc").orderBy("recordId").orderBy("userId").orderBy("giver");
  const shares = await newest.offset(start).limit(limit).execute();
  const counted = await matching.clearSelect().select(context.db.fn.countAll().as("total")).executeTakeFirstOrThrow();
  const total = Number(counted.total);
  const names = await nameRecords(
    context,
    shares.map(({ recordId }) => recordId),
  );
  const items = shares.map(({ recordId: id, userId, menu, giver, level, until, createdAt }) => ({
    id,
    menu,
    record: names.get(id) ?? ({ restricted: true } as const),
    user: userId,
    giver,
    level,
    until: until?.toISOString() ?? null,
    createdAt: createdAt.toISOString(),
  }));
  return { items, total, next: start + limit < total ? String(start + limit) : undefined };
}
