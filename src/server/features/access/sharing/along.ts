import { SHARED_ACTIONS } from "../../../../engine/sharing.ts";
import { SHARE } from "../../../../model/actions.ts";
import { findField, findRecordMenu } from "../../../../model/catalog.ts";
import { audit } from "../../../core/audit.ts";
import { type Context, withoutShares } from "../../../core/context.ts";
import { badField } from "../../../core/problem.ts";
import { mayDo } from "../../../core/requirements.ts";
import type { LiveShare } from "../../../core/shares.ts";
import { loadHandles, queryVisible, type RecordQuery } from "../../../guard/index.ts";

/** By menu, the menu whose records can be lent along with one of its own. Their link has the first menu's key. */
const ALONG = new Map([
  ["person", "resume"],
  ["job", "process"],
]);
const MAX_ALONG = 500;

/** The Resumes of a Person or the Processes of a Job that the actor may share. */
export function queryAlong(context: Context, menu: string, id: string): RecordQuery | undefined {
  const below = findRecordMenu(context.workspace.catalog, ALONG.get(menu) ?? "");
  const link = below && findField(below, menu);
  if (!below || !link || !mayDo(context, below.key, SHARE)) return undefined;
  const query = queryVisible(withoutShares(context), below.key).within(SHARE);
  return query.where(query.linksTo(link, [id]));
}

/**
 * Lends those records on the same terms as the share, at View where the giver cannot edit one. A live share that the
 * giver has made of one by itself is left as it is.
 */
export async function shareAlong(context: Context, share: LiveShare): Promise<void> {
  const { recordId: alongWith, userId, until } = share;
  const query = queryAlong(context, share.menu, alongWith);
  const ids = (await query?.ids(MAX_ALONG + 1)) ?? [];
  if (ids.length > MAX_ALONG)
    throw badField("along", "invalid", { cause: `at most ${MAX_ALONG} records can go along` });
  const records = [...(await loadHandles(withoutShares(context), ids)).values()];
  if (!query || records.length === 0) return;

  const menu = query.menu.key;
  const rows = records.map((record) => {
    const level = record.can("edit") ? share.level : "view";
    const withheld = SHARED_ACTIONS[level].filter((action) => !record.can(action));
    return { recordId: record.id, userId, giver: context.actor.id, menu, level, withheld, until, alongWith };
  });
  await context.db
    .deleteFrom("shares")
    .where("recordId", "in", ids)
    .where("userId", "=", userId)
    .where("until", "<=", new Date())
    .execute();
  const added = await context.db
    .insertInto("shares")
    .values(rows)
    .onConflict((conflict) => conflict.doNothing())
    .returning("recordId")
    .execute();
  if (added.length === 0) return;
  await audit(context, {
    action: `${menu}.share`,
    records: added.map(({ recordId }) => recordId),
    subject: userId,
    detail: { level: share.level, until },
  });
}
