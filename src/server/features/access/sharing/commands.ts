import { type Expression, type ExpressionBuilder, type Selectable, type SqlBool, sql } from "kysely";
import { SHARED_ACTIONS } from "../../../../engine/sharing.ts";
import { SHARE } from "../../../../model/actions.ts";
import type { ShareInput, ShareView } from "../../../../model/api/access/sharing.ts";
import { findRecordMenu, type RecordMenu } from "../../../../model/catalog.ts";
import { isUuid } from "../../../../model/ids.ts";
import { permissionsFor } from "../../../../model/permissions.ts";
import { audit } from "../../../core/audit.ts";
import { type Context, inTransaction, withoutShares } from "../../../core/context.ts";
import { badField, notFound, Problem } from "../../../core/problem.ts";
import type { Database } from "../../../db/database.ts";
import type { Tables } from "../../../db/tables.ts";
import { explainRecord, loadHandle, nameRecords, readSeenRecords } from "../../../guard/index.ts";
import { shareAlong } from "./along.ts";

type StoredShare = Selectable<Tables["shares"]>;

export function liveShares({ db }: Context) {
  return db
    .selectFrom("shares")
    .selectAll()
    .where((row) => row("until", "is", null).or("until", ">", new Date()));
}

/** Makes every server load the shares again before its next request. */
async function announceChange(db: Database): Promise<void> {
  await db.updateTable("state").set({ shareRevision: sql`share_revision + 1` }).execute();
}

/** True of the shares of a record, and of those that were given along with them. */
function withAlong(row: ExpressionBuilder<Tables, "shares">, id: string): Expression<SqlBool> {
  return row.or([row("recordId", "=", id), row("alongWith", "=", id)]);
}

function mayEndAny({ actor }: Context, owner: string | undefined): boolean {
  return actor.type === "admin" || actor.id === owner;
}

/** Loads what it takes to describe the shares of a record that the actor sees. */
async function sharePresenter(
  context: Context,
  { menu, id, owner }: { menu: string; id: string; owner: string },
): Promise<(share: StoredShare) => ShareView> {
  const { access, catalog } = context.workspace;
  const reasonFor = await explainRecord(context, menu, id);
  const along = await liveShares(context).where("alongWith", "=", id).execute();
  const seen = await nameRecords(
    context,
    along.map(({ recordId }) => recordId),
  );
  return (share) => {
    const { userId: user, level, giver, withheld } = share;
    const isGiven = (action: string): boolean =>
      !withheld.includes(action) && permissionsFor(catalog, share.menu, action).every((each) => access.can(user, each));
    return {
      user,
      level,
      giver,
      until: share.until?.toISOString() ?? null,
      createdAt: share.createdAt.toISOString(),
      gives: SHARED_ACTIONS[level].filter(isGiven),
      lacks: SHARED_ACTIONS[level].filter((action) => !isGiven(action)),
      keptOut: reasonFor(user, "detail") === "confidential",
      along: along.filter((each) => each.userId === user && each.giver === giver && seen.has(each.recordId)).length,
      canEnd: giver === context.actor.id || mayEndAny(context, owner),
    };
  };
}

export async function listShares(context: Context, menu: string, id: string): Promise<ShareView[]> {
  const { owner } = (await loadHandle(context, menu, id, "detail")).read();
  const shares = await liveShares(context).where("recordId", "=", id).orderBy("createdAt").orderBy("userId").execute();
  return shares.length === 0 ? [] : shares.map(await sharePresenter(context, { menu, id, owner }));
}

export function storingMenu({ workspace }: Context, key: string): RecordMenu {
  const menu = findRecordMenu(workspace.catalog, key);
  if (!menu) throw notFound("menu");
  return menu;
}

function checkReceiver({ workspace, actor }: Context, id: string): void {
  const user = workspace.users.get(id);
  if (user?.kind !== "person" || !user.active) throw badField("user", "unknown-user");
  if (id === actor.id) throw badField("user", "invalid", { cause: "nobody shares a record with themselves" });
}

/**
 * Lends a record, with only those of the level's actions that the giver has on it in their own right. It replaces the
 * giver's earlier share to that user, and any other that they could have ended.
 */
export function shareRecord(
  context: Context,
  menu: string,
  id: string,
  user: string,
  input: ShareInput,
): Promise<ShareView> {
  const { level } = input;
  const until = input.until ? new Date(input.until) : null;
  return inTransaction(context, async (open) => {
    const { db, actor } = open;
    await loadHandle(open, menu, id, SHARE, "share");
    const stored = storingMenu(open, menu);
    if (stored.sublistOf) throw badField("menu", "follows-parent");
    checkReceiver(open, user);
    if (until && until <= new Date()) throw badField("until", "invalid", { cause: "it must be in the future" });
    const record = await loadHandle(withoutShares(open), stored.key, id, SHARE);
    if (level === "edit") record.require("edit");
    const withheld = SHARED_ACTIONS[level].filter((action) => !record.can(action));

    // This takes a lock too, so that two shares to one user are made in turn.
    await announceChange(db);
    const { owner } = record.read();
    let earlier = db
      .deleteFrom("shares")
      .where((row) => withAlong(row, id))
      .where("userId", "=", user);
    if (!mayEndAny(open, owner)) earlier = earlier.where("giver", "=", actor.id);
    if (input.along === undefined) {
      // What the giver lent along with it before stays, but for no longer than the new share and at no higher level.
      earlier = earlier.where((row) => row("recordId", "=", id).or("giver", "<>", actor.id));
      await db
        .updateTable("shares")
        .set({ until: sql`least(until, ${until})`, ...(level === "view" && { level }) })
        .where((row) => row.and({ alongWith: id, userId: user, giver: actor.id }))
        .execute();
    }
    await earlier.execute();
    const share = await db
      .insertInto("shares")
      .values({ recordId: id, userId: user, giver: actor.id, menu: stored.key, level, withheld, until })
      .returningAll()
      .executeTakeFirstOrThrow();
    await audit(open, { action: `${menu}.share`, records: [id], subject: user, detail: { level, until } });
    if (input.along) await shareAlong(open, share);
    return (await sharePresenter(open, { menu, id, owner }))(share);
  });
}

/** It takes no row: a giver or an administrator can end a share of a record that they do not see. */
export function endShare(context: Context, menu: string, id: string, user: string, only?: string): Promise<void> {
  return inTransaction(context, async (open) => {
    const { db, actor } = open;
    const query = liveShares(open).where("menu", "=", storingMenu(open, menu).key);
    const found =
      isUuid(id) && isUuid(user) ? await query.where("recordId", "=", id).where("userId", "=", user).execute() : [];
    const shares = found.filter(({ giver }) => giver === (only ?? giver));
    const record = (await readSeenRecords(open, [id])).get(id);
    const givers = shares
      .map(({ giver }) => giver)
      .filter((giver) => giver === actor.id || mayEndAny(open, record?.owner));
    if (givers.length === 0) {
      if (shares.length === 0 || !record?.can.includes("detail")) throw notFound("share");
      const refusal = new Problem(
        403,
        "not-your-share",
        "A share is ended by its giver, the record's owner or an administrator.",
      );
      throw refusal.audited({ action: "share.end", reason: "not-your-share", record: id });
    }
    await announceChange(db);
    const ended = await db
      .deleteFrom("shares")
      .where((row) => withAlong(row, id))
      .where("userId", "=", user)
      .where("giver", "in", givers)
      .returning("recordId")
      .execute();
    const records = [...new Set([id, ...ended.map(({ recordId }) => recordId)])];
    await audit(open, { action: "share.end", records, subject: user });
  });
}

/** The share of an erased record would otherwise go on opening its Activities, on the servers that have it loaded. */
export async function endSharesOf(db: Database, ids: string[]): Promise<void> {
  const { numDeletedRows } = await db
    .deleteFrom("shares")
    .where(sql<boolean>`record_id = any(${ids}::uuid[])`)
    .executeTakeFirstOrThrow();
  if (numDeletedRows > 0n) await announceChange(db);
}

/** They have already stopped counting, so no server needs to be told. */
export async function dropEndedShares(db: Database): Promise<void> {
  await db.deleteFrom("shares").where("until", "<", sql<Date>`now() - interval '1 day'`).execute();
}
