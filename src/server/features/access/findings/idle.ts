import { sql } from "kysely";
import { permissionsFor } from "../../../../model/permissions.ts";
import type { Context } from "../../../core/context.ts";
import { scopeInEffect } from "../explain/decisions.ts";
import { rulingOf } from "../history/parts.ts";
import { partsAt, revisionAt } from "../history/read.ts";
import type { Analysis } from "./analysis.ts";

const IDLE_DAYS = 90;
const DAY = 86_400_000;

/** The actions that use Export, Delete or Bulk email, their own or by way of another. */
const USES = ["export", "delete", "bulk-delete", "merge", "bulk-email"];

/**
 * Returns a test for whether a user had a permission 90 days ago (from the history) and has not used it since (from the
 * audit log).
 */
export async function loadIdleness({ db, workspace }: Context): Promise<Analysis["isIdle"]> {
  const { catalog } = workspace;
  const since = new Date(Date.now() - IDLE_DAYS * DAY);
  const revision = await revisionAt(db, since);
  if (revision === 0) return () => false;
  const then = rulingOf(workspace, await partsAt(db, revision), since);

  const takes = new Map(
    catalog.menus.flatMap(({ key }) => USES.map((use) => [`${key}.${use}`, permissionsFor(catalog, key, use)])),
  );
  const entries = await db
    .selectFrom("audit")
    .select(["actorId", "action"])
    .distinct()
    .where("action", "=", sql<string>`any(${[...takes.keys()]})`)
    .where("at", ">=", since)
    .where("outcome", "=", "allowed")
    .execute();
  const used = new Set(entries.flatMap(({ actorId, action }) => takes.get(action)?.map((key) => `${actorId} ${key}`)));
  return (user, permission) => scopeInEffect(then, user, permission) !== "none" && !used.has(`${user} ${permission}`);
}
