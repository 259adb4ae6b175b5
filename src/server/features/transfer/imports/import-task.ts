import { buffer } from "node:stream/consumers";
import { setTimeout as sleep } from "node:timers/promises";
import { sql } from "kysely";
import type { ImportResult, ReadOptions } from "../../../../model/api/transfer/imports.ts";
import { findRecordMenu } from "../../../../model/catalog.ts";
import { audit, auditDenial } from "../../../core/audit.ts";
import { type Context, inTransaction } from "../../../core/context.ts";
import type { Denial } from "../../../core/problem.ts";
import { menuAction } from "../../../core/requirements.ts";
import { kindOf } from "../../../lib/spreadsheets/file-kind.ts";
import { type Row, textOf } from "../../../lib/spreadsheets/sheet.ts";
import { slices } from "../../../queue/slices.ts";
import { enqueue, type Run, type Task } from "../../../queue/task.ts";
import { tidierFor } from "../../records/index.ts";
import { keepForUndo } from "../undo/batches.ts";
import { type Layout, layOut, requireUnambiguous } from "./layout.ts";
import { matchFields } from "./lookup.ts";
import { findMapping } from "./mappings.ts";
import { columnMatcher } from "./match-columns.ts";
import { requireCreatable, writeWithParents } from "./parents.ts";
import { type Job, makePlan } from "./plan.ts";
import { storeRejectedRows } from "./rejected-rows.ts";
import { recordTargets } from "./targets.ts";
import { dropUpload, readTaskFile, storeTaskFile } from "./task-files.ts";
import type { RowResult } from "./write-rows.ts";

const PART_BYTES = 1024 * 1024;
/** A row of more characters than this counts as several, so that a batch of long texts is a short one. */
const ROW_LENGTH = 400;
/** The maximum number of errors in a task's result. The download of rejected rows has all of them. */
const MAX_ERRORS = 10_000;
const TURN_POLL = 250;

interface Tally {
  counts: Required<Pick<ImportResult, "created" | "updated" | "unchanged" | "flagged" | "changes" | "parents">>;
  rejected: RowResult[];
  /** One for each permission that refused a row. */
  denials: Map<string, Denial>;
  /** The rows that were flagged for a match that the user cannot see. */
  hiddenMatches: number;
}

function zeroCounts(): Tally["counts"] {
  return { created: 0, updated: 0, unchanged: 0, flagged: 0, changes: {}, parents: {} };
}

export async function layOutRecords(
  context: Context,
  { menu, mode, options }: Omit<Job, "options"> & { options: ReadOptions },
  bytes: Buffer,
): Promise<Layout> {
  return layOut(bytes, options, recordTargets(context, menu, mode), await findMapping(context, options.mapping));
}

/**
 * Imports with a match key run one at a time per menu. Otherwise a file sent twice at once would create its records
 * twice.
 */
async function waitForImportLock(run: Run<Job>, open: Context): Promise<void> {
  const lock = `import ${findRecordMenu(open.workspace.catalog, run.input.menu)?.key}`;
  const attempt = sql<{ taken: boolean }>`select pg_try_advisory_xact_lock(hashtextextended(${lock}, 0)) as taken`;
  while (!(await attempt.execute(open.db)).rows[0]?.taken) {
    await sleep(TURN_POLL);
    await run.context(open);
  }
}

function count({ mode }: Job, tally: Tally, { row, faults, outcome }: RowResult): void {
  const { counts, rejected, denials } = tally;
  const denial = outcome && "problem" in outcome && outcome.problem.denial;
  if (denial) denials.set(denial.action, denial);
  const saved = outcome && "id" in outcome ? outcome : undefined;
  if (faults.length > 0) rejected.push({ row, faults });
  else if (!saved || (mode === "update" && saved.changed.length === 0)) counts.unchanged++;
  else counts[mode === "import" ? "created" : "updated"]++;
  if (saved?.duplicates) counts.flagged++;
  if (saved?.duplicates?.hidden) tally.hiddenMatches++;
  for (const key of saved && mode === "update" ? saved.changed : [])
    counts.changes[key] = (counts.changes[key] ?? 0) + 1;
}

async function writeAll(run: Run<Job>, open: Context, layout: Layout): Promise<Tally> {
  const job = run.input;
  const { rows } = layout.table;
  if (job.mode === "import" && job.options.match?.length && !job.options.preview) await waitForImportLock(run, open);
  const plan = await makePlan(await run.context(open), job, layout);
  const tally: Tally = { counts: zeroCounts(), rejected: [], denials: new Map(), hiddenMatches: 0 };
  const weigh = ({ cells }: Row): number =>
    cells.reduce((sum: number, cell) => sum + textOf(cell).length, 0) / ROW_LENGTH;
  const tidy = tidierFor(open.services);
  let done = 0;
  for await (const batch of slices(rows, weigh)) {
    const context = await run.context(open);
    const { results, parents } = await writeWithParents(context, plan, batch);
    tidy();
    // An undo takes the latest first, and so removes the rows before the records that they link to.
    for (const { menu, saved } of parents) {
      await keepForUndo(context, run.id, job.mode, saved, menu);
      tally.counts.parents[menu] = (tally.counts.parents[menu] ?? 0) + saved.length;
      tally.counts.flagged += saved.filter(({ duplicates }) => duplicates).length;
    }
    await keepForUndo(
      context,
      run.id,
      job.mode,
      results.flatMap(({ outcome }) => outcome ?? []),
    );
    for (const result of results) count(job, tally, result);
    // PostgreSQL caches the plans of foreign key checks. One made while the table was small would keep scanning all of
    // it.
    await sql`discard plans`.execute(open.db);
    done += batch.length;
    await run.progress(done, rows.length);
  }
  return tally;
}

/**
 * The whole file is imported in one transaction, which also marks the task as finished. A cancellation, a lost
 * permission or a killed server therefore leaves no rows behind. A preview runs the same import and rolls it back.
 */
async function importFile(run: Run<Job>): Promise<void> {
  const { menu, mode, options } = run.input;
  const start = await run.context();
  const layout = await layOutRecords(start, run.input, await buffer(readTaskFile(start, run.id, "upload")));
  requireUnambiguous(layout);
  const { header, rows } = layout.table;
  await run.progress(0, rows.length);

  await run.transaction(async (open) => {
    await sql`savepoint rows`.execute(open.db);
    const { counts, rejected, denials, hiddenMatches } = await writeAll(run, open, layout);
    const { preview, filename } = options;
    const isRefused = !preview && rejected.length > 0 && options.badRows === "stop";
    if (preview || isRefused) await sql`rollback to savepoint rows`.execute(open.db);
    // The guard's own entries went with the rows, and a preview can test a whole file of guesses.
    if (preview && hiddenMatches > 0)
      await audit(open, { action: "record.duplicate", subject: run.id, detail: { menu, rows: hiddenMatches } });

    const totals = { ...(isRefused ? zeroCounts() : counts), mode, rows: rows.length, rejected: rejected.length };
    if (rejected.length > 0) await storeRejectedRows(open, run.id, header, rejected);
    for (const denial of denials.values()) await auditDenial(open, denial, `task ${mode}`);
    await audit(open, {
      action: preview ? "file.preview" : `file.${mode}`,
      subject: run.id,
      detail: { menu, ...totals },
    });
    await dropUpload(open, run.id);
    const errors = rejected.flatMap(({ faults }) => faults);
    const result: ImportResult = {
      ...totals,
      filename,
      preview,
      unmatchedColumns: layout.unmatched,
      skippedRows: layout.skippedRows,
      errors: errors.slice(0, MAX_ERRORS),
      errorCount: errors.length,
    };
    await run.finish(open, isRefused ? "failed" : "done", result);
  });
}

function fileTask(kind: string): Task<Job> {
  return {
    kind,
    requires: ({ mode, menu }) => menuAction(mode, menu),
    run: importFile,
    abandoned: (services, { id }) => dropUpload(services, id),
  };
}

export const TASKS = {
  import: fileTask("import"),
  update: fileTask("update-from-file"),
  preview: fileTask("file-preview"),
};

/**
 * Makes the checks that need no parsing, then stores the file and queues its import. The file is deleted when the task
 * ends.
 */
export async function queueFile(context: Context, job: Job, bytes: Buffer): Promise<string> {
  const { menu, mode, options } = job;
  const targets = recordTargets(context, menu, mode);
  requireCreatable(context, job, targets);
  // The question about a code page quotes the file, so it is asked here and not kept in a task's result.
  if (kindOf(bytes) === "text" && !options.encoding) {
    const { detectEncoding } = await import("../../../lib/spreadsheets/encoding.ts");
    detectEncoding(bytes, columnMatcher(targets).isHeader);
  }
  const match = options.match ?? (await findMapping(context, options.mapping))?.match ?? [];
  if (mode === "import" || match.join() !== "id") matchFields(context, menu, match);
  const parts = Array.from({ length: Math.ceil(bytes.length / PART_BYTES) }, (_, part) =>
    bytes.subarray(part * PART_BYTES, (part + 1) * PART_BYTES),
  );
  return inTransaction(context, async (open) => {
    const id = await enqueue(open, TASKS[options.preview ? "preview" : mode], {
      ...job,
      options: { ...options, match },
    });
    await storeTaskFile(open, id, "upload", parts);
    return id;
  });
}
