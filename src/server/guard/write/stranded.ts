import { sql } from "kysely";
import type { StrandedRecord } from "../../../model/api/access/sharing.ts";
import { audit } from "../../core/audit.ts";
import { type Context, inTransaction } from "../../core/context.ts";
import { badField, notFound, Problem } from "../../core/problem.ts";
import { requirePermission } from "../../core/requirements.ts";
import { loadStored } from "../load.ts";
import { covers, isConfidential, type Reach } from "../reach.ts";
import { applicableFor, findRights, rightsOn } from "../rights.ts";
import { allRecords, STORED_COLUMNS, type StoredRecord } from "../tables.ts";
import { type Draft, noteSystemChanges } from "./draft.ts";
import { followGates } from "./gates.ts";
import { updateDrafts } from "./store.ts";

// A confidential record is stranded when its owner has left and no other person can open it. An administrator is told
// that it exists and may give it a new owner, but is shown nothing that it holds.

const PERMISSION = "settings.security-group";

function strandedTest(context: Context): (record: StoredRecord) => boolean {
  const { users } = context.workspace;
  const people = [...users.values()].filter(({ kind, hasAccess }) => kind === "person" && hasAccess);
  const reachesByMenu = new Map<string, Reach[]>();
  return (record) => {
    const { menu, owner } = record;
    if (!isConfidential(record) || users.get(owner)?.hasAccess || !findRights(context, menu)) return false;
    const reaches = reachesByMenu.get(menu) ?? people.map(({ id }) => applicableFor(context, id, menu, "detail"));
    reachesByMenu.set(menu, reaches);
    return !reaches.some((reach) => covers(reach, record));
  };
}

/** Oldest first, so that a record usually comes before those that hang on it. */
export async function listStranded(context: Context): Promise<StrandedRecord[]> {
  requirePermission(context, PERMISSION);
  const gone = [...context.workspace.users.values()].filter(({ hasAccess }) => !hasAccess).map(({ id }) => id);
  const records = await allRecords(context)
    .select(STORED_COLUMNS)
    .where(sql<boolean>`r.owner = any(${gone}::uuid[]) and r.gated`)
    .where("r.deletedAt", "is", null)
    .orderBy("r.id")
    .execute();
  return records
    .filter(strandedTest(context))
    .map(({ id, menu, owner, createdAt }) => ({ id, menu, owner, createdAt: createdAt.toISOString() }));
}

/** The record keeps its department, and the new owner is someone else, so no scope of the actor's comes to reach it. */
export function handOverStranded(context: Context, id: string, to: string): Promise<void> {
  requirePermission(context, PERMISSION);
  return inTransaction(context, async (open) => {
    const receiver = open.workspace.users.get(to);
    if (receiver?.kind !== "person" || !receiver.hasAccess) throw badField("to", "unknown-user");
    if (to === open.actor.id) throw badField("to", "invalid", { cause: "it must go to someone other than yourself" });
    const before = (await loadStored(open, [id], { lock: "update" })).get(id);
    if (!before || !strandedTest(open)(before)) throw notFound("record");

    const { menu } = rightsOn(open, before.menu);
    const { department, phase, data, about, gates } = before;
    const draft: Draft = { id, before, owner: to, department, phase, data, about, gates, changes: {} };
    followGates(menu, draft, new Map());
    noteSystemChanges(draft);
    if (!covers(applicableFor(open, to, menu.key, "detail"), draft)) {
      const detail = "That user could not open it: they lack Detail, or a confidential record above keeps them out.";
      throw new Problem(409, "cannot-take-over", detail);
    }
    await updateDrafts(open, menu, [draft]);
    const detail = { menu: menu.key, from: before.owner };
    await audit(open, { action: "record.hand-over", records: [id], subject: to, detail });
  });
}
