import type { RecordMenu } from "../../../model/catalog.ts";
import { audit } from "../../core/audit.ts";
import type { Context } from "../../core/context.ts";
import { badField, Problem } from "../../core/problem.ts";
import { violates } from "../../db/errors.ts";
import { auditHiddenMatch, type Matches } from "../duplicates/matches.ts";
import type { Rights } from "../rights.ts";
import type { StoredRecord } from "../tables.ts";
import { checkProtectedFields, type Draft, type DraftInput, makeDraft, noteSystemChanges } from "./draft.ts";
import { duplicateCheck, storeKeys } from "./duplicates.ts";
import { checkLeavingGates, checkMarking, followGates, keepCopyConfidential } from "./gates.ts";
import { checkMove, checkNewOwnership, followParent, isMoved, reachingOnly, refuseBlindMove } from "./ownership.ts";
import { checkReferences, keepConcealedLinks, lockTargets, notUnique, uniquenessCheck } from "./references.ts";
import { type Author, insertDrafts, updateDrafts } from "./store.ts";
import { followSubject } from "./subjects.ts";

/** With `before`, a change to that record, which the caller has locked and found within the action's scope. */
export interface Write {
  input: DraftInput;
  before?: StoredRecord;
  /** For a copy: its source, whose confidentiality it keeps. */
  source?: StoredRecord;
}

export interface Saved {
  id: string;
  version: number;
  /** Empty when the input matched the record, which then keeps its version. */
  changed: string[];
  /** A warning. */
  duplicates?: Matches;
  /** The actor's permissions that reached the record, and no longer do. */
  lost?: string[];
}

export type Outcome = Saved | { problem: Problem };

type Row = Problem | (Write & { draft: Draft; duplicates?: Matches });

/** Runs a check on every row that is still good. A problem fails that row alone. */
function eachGood<Given, Next>(rows: (Given | Problem)[], step: (row: Given) => Next): (Next | Problem)[] {
  return rows.map((row) => {
    try {
      return row instanceof Problem ? row : step(row);
    } catch (error) {
      if (error instanceof Problem) return error;
      throw error;
    }
  });
}

function draftsOf(rows: Row[]): Draft[] {
  return rows.flatMap((row) => (row instanceof Problem ? [] : [row.draft]));
}

async function check(context: Context, rights: Rights, action: string, writes: (Write | Problem)[]): Promise<Row[]> {
  const rows = eachGood(await keepConcealedLinks(context, rights, writes), (write) => ({
    ...write,
    draft: makeDraft(context, rights, write.input, write.before),
  }));
  const targets = await lockTargets(context, rights, draftsOf(rows));
  const checkUnique = await uniquenessCheck(context, rights, draftsOf(rows));
  const checkDuplicates = await duplicateCheck(context, rights, action, draftsOf(rows));
  const { sublistOf } = rights.menu;
  return eachGood(rows, (row) => {
    const { input, draft, source } = row;
    checkReferences(context, rights, draft, targets);
    refuseBlindMove(rights, draft, input);
    if (sublistOf)
      followParent(draft, input, targets.get(String(draft.data[sublistOf.field])) ?? draft.before ?? draft);
    followSubject(rights.menu, draft, targets);
    followGates(rights.menu, draft, targets, input.confidential);
    checkMarking(rights, draft);
    if (source) keepCopyConfidential(context, rights, { draft, source, input }, targets);
    checkLeavingGates(context, draft, input);
    if (draft.before) checkMove(context, rights, action, draft);
    else checkNewOwnership(context, rights, action, draft);
    checkProtectedFields(rights, draft);
    checkUnique(draft);
    noteSystemChanges(draft);
    return { input, draft, duplicates: checkDuplicates(draft) };
  });
}

/** Stores drafts that have been checked, with their history and their keys for the duplicate check. */
export async function storeDrafts(context: Author, menu: RecordMenu, drafts: Draft[]): Promise<void> {
  try {
    await insertDrafts(
      context,
      menu,
      drafts.filter(({ before }) => !before),
    );
    await updateDrafts(
      context,
      menu,
      drafts.filter(({ before }) => before),
    );
    await storeKeys(context, drafts);
  } catch (error) {
    if (violates(error, "unique")) throw notUnique({ menu });
    if (violates(error, "foreign-key")) throw badField("department", "unknown-department");
    throw error;
  }
}

/**
 * Every write of a record's values goes through here, one at a time or by the thousand: check, store,
 * audit. It runs in the caller's transaction and stores the good rows; the caller may roll them back.
 */
export async function save(
  context: Context,
  rights: Rights,
  action: string,
  writes: (Write | Problem)[],
): Promise<Outcome[]> {
  const rows = await check(context, rights, action, writes);
  const isChanged = (draft: Draft): boolean => !draft.before || Object.keys(draft.changes).length > 0;
  const changed = draftsOf(rows).filter(isChanged);
  if (changed.length > 0) {
    await storeDrafts(context, rights.menu, changed);
    const saved = changed.map(({ id, before, phase, changes }) => ({
      id,
      created: !before,
      phase,
      changed: Object.keys(changes),
    }));
    const fields = [...new Set(saved.flatMap((record) => record.changed))];
    await audit(context, { action: `${rights.key}.${action}`, records: saved.map(({ id }) => id), fields });
    for (const hook of context.services.hooks) await hook.afterSave?.(context, rights.menu.key, action, saved);
  }
  const warned = rows.flatMap((row) => (!(row instanceof Problem) && row.duplicates?.hidden ? row.draft.id : []));
  await auditHiddenMatch(context, warned);
  return rows.map((row) => {
    if (row instanceof Problem) return { problem: row };
    const { draft, duplicates } = row;
    const version = (draft.before?.version ?? 0) + (isChanged(draft) ? 1 : 0);
    const lost = draft.before && isMoved(draft) && reachingOnly(context.workspace.catalog, rights, draft.before, draft);
    return {
      id: draft.id,
      version,
      changed: Object.keys(draft.changes),
      ...(duplicates && { duplicates }),
      ...(lost && { lost }),
    };
  });
}
