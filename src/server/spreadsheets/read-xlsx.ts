import { extname } from "node:path";
import { Worker } from "node:worker_threads";
import { Problem } from "../core/problem.ts";
import { errorCode } from "../db/startup-error.ts";
import type { Row } from "./sheet.ts";
import { tooLargeUnpacked } from "./xlsx-archive.ts";
import type { Workbook } from "./xlsx-workbook.ts";
import type { XlsxJob, XlsxMessage } from "./xlsx-worker.ts";

const WORKER = new URL(`./xlsx-worker${extname(import.meta.url)}`, import.meta.url);
const HEAP_MEGABYTES = 512;
/** A large file is read one at a time. A small one has a queue of its own, so as not to wait behind it. */
const SMALL_BYTES = 256 * 1024;
const queues: Record<"small" | "large", Promise<unknown>> = { small: Promise.resolve(), large: Promise.resolve() };

export interface XlsxSheet {
  rows: Row[];
  sheet: string;
  sheets: Workbook["sheets"];
}

function startWorker(workerData: XlsxJob): Worker {
  const options = { workerData, execArgv: [], resourceLimits: { maxOldGenerationSizeMb: HEAP_MEGABYTES } };
  if (WORKER.pathname.endsWith(".js")) return new Worker(WORKER, options);
  // Run from its source, as in the tests, the worker needs a loader for TypeScript.
  const start = `import("tsx/esm/api").then((tsx) => { tsx.register(); return import(${JSON.stringify(WORKER.href)}); })`;
  return new Worker(start, { ...options, eval: true });
}

async function readInWorker(job: XlsxJob): Promise<XlsxSheet> {
  const worker = startWorker(job);
  const rows: Row[] = [];
  try {
    return await new Promise<XlsxSheet>((resolve, reject) => {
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
