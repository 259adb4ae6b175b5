import { createRequire } from "node:module";
import { Worker } from "node:worker_threads";
import { Problem } from "../../core/problem.ts";
import { errorCode } from "../../db/startup-error.ts";
import { fillMergedCells, type Merge } from "./merged-cells.ts";
import type { Row } from "./sheet.ts";
import { tooLargeUnpacked } from "./xlsx-archive.ts";
import type { Workbook } from "./xlsx-workbook.ts";
import type { XlsxJob, XlsxMessage } from "./xlsx-worker.ts";

/** package.json says which file this is, since a thread cannot load TypeScript by itself. */
const WORKER = createRequire(import.meta.url).resolve("#xlsx-worker");
const HEAP_MEGABYTES = 512;
/**
 * Files are read one at a time to limit memory. Files up to this size have their own queue, so that they do not wait
 * behind large ones.
 */
const SMALL_BYTES = 256 * 1024;
const queues: Record<"small" | "large", Promise<unknown>> = { small: Promise.resolve(), large: Promise.resolve() };

export interface XlsxSheet {
  rows: Row[];
  sheet: string;
  sheets: Workbook["sheets"];
}

async function readInWorker(workerData: XlsxJob): Promise<XlsxSheet> {
  const resourceLimits = { maxOldGenerationSizeMb: HEAP_MEGABYTES };
  const worker = new Worker(WORKER, { workerData, execArgv: [], resourceLimits });
  const rows: Row[] = [];
  try {
    const { merges, ...sheet } = await new Promise<XlsxSheet & { merges: Merge[] }>((resolve, reject) => {
      worker.on("message", (message: XlsxMessage) => {
        if ("rows" in message) return rows.push(...message.rows);
        if ("sheet" in message) return resolve({ rows, ...message });
        const { status, code, message: detail, members } = message.problem;
        return reject(new Problem(status, code, detail, members));
      });
      worker.on("error", (error) =>
        reject(errorCode(error) === "ERR_WORKER_OUT_OF_MEMORY" ? tooLargeUnpacked() : error),
      );
      worker.on("exit", () => reject(new Error("The XLSX reader stopped early.")));
    });
    fillMergedCells(rows, merges);
    return sheet;
  } finally {
    await worker.terminate();
  }
}

/** On a thread of its own with capped memory, so that no workbook can stall the server or bring it down. */
export function readXlsx(bytes: Buffer, sheet?: string): Promise<XlsxSheet> {
  const size = bytes.length <= SMALL_BYTES ? "small" : "large";
  const reading = queues[size].then(() => readInWorker({ bytes, sheet }));
  const ignore = (): void => undefined;
  queues[size] = reading.then(ignore, ignore);
  return reading;
}
