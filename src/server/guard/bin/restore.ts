import { audit } from "../../core/audit.ts";
import { type Context, inTransaction } from "../../core/context.ts";
import { keysOf, rulesOf } from "../../core/duplicate-rules.ts";
import { Problem } from "../../core/problem.ts";
import { violates } from "../../db/errors.ts";
import { claimKeys } from "../duplicates/keys.ts";
import { comparableKeys, loadMatcher } from "../duplicates/matches.ts";
import { loadStored } from "../load.ts";
import { covers } from "../reach.ts";
import type { Rights } from "../rights.ts";
import { recordTables, type StoredRecord } from "../tables.ts";
import { DuplicateProblem, WAIT } from "../write/duplicates.ts";
import { notUnique } from "../write/references.ts";
import { noteEvent } from "../write/store.ts";
import { loadFromBin } from "./list.ts";

async function checkParents(context: Context, rights: Rights, { id, data }: StoredRecord): Promise<void> {
  const required = rights.fields.filter(({ key, type, required }) => type === "link" && required && key in data);
  const wanted = required.map(({ key }) => String(data[key]));
  const parents = await loadStored(context, wanted, { lock: "key share" });
  const orphaned = required.find(({ key }) => data[key] !== id && !parents.has(String(data[key])));
  if (!orphaned) return;
  const detail = `Its ${orphaned.label.en} has been deleted. Restore that first.`;
  // The parent may be a hidden one.
  const denial = { action: "record.restore", reason: "parent-deleted", record: id };
  throw new Problem(409, "parent-deleted", detail, { field: orphaned.key }).audited(denial);
}

/** A record that comes back meets the blocking rules as a new one would. */
async function checkDuplicates(context: Context, rights: Rights, record: StoredRecord): Promise<void> {
  const blocking = rulesOf(context.workspace, rights.menu).filter(({ blocks }) => blocks);
  const keys = comparableKeys(rights, record, keysOf(blocking, record.data));
  await claimKeys(context, keys, WAIT.single);
  const matcher = await loadMatcher(context, rights.menu.key, keys, [record.id]);
  const found = matcher.find(record.id, keys, (field) => covers(rights.viewable(field), record));
  if (found) throw await new DuplicateProblem({ matches: found.matches, hidden: found.hidden }).named(context);
}

export function restoreRecord(context: Context, menu: string, id: string): Promise<void> {
  return inTransaction(context, async (open) => {
    const { record, rights } = await loadFromBin(open, menu, id);
    await checkParents(open, rights, record);
    await checkDuplicates(open, rights, record);
    await recordTables(open)
      .updateTable("guarded.records")
      .set({ deletedAt: null, deletedBy: null, version: record.version + 1 })
      .where("id", "=", id)
      .execute()
      .catch((error: unknown) => {
        throw violates(error, "unique") ? notUnique(rights) : error;
      });
    await noteEvent(open, [id], "restored");
    await audit(open, { action: "record.restore", records: [id], detail: { menu } });
  });
}
