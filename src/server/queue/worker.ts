import { setTimeout as sleep } from "node:timers/promises";
import { setFlagsFromString } from "node:v8";
import { sql } from "kysely";
import type { Services } from "../core/services.ts";
import type { Database } from "../db/database.ts";
import { type Claim, LEASE_SECONDS, runTask, secondsFromNow } from "./run-task.ts";
import type { Task } from "./task.ts";

const POLL = 250;
/**
 * The maximum number of tasks running on one server. It is low so that most database connections stay free for
 * requests.
 */
const MAX_RUNNING = 3;
/**
 * The maximum number of one user's tasks running at once, so that their imports cannot keep everyone else's tasks
 * waiting.
 */
const MAX_RUNNING_PER_USER = 2;

/** Takes a task that is due: a queued one, or a running one whose server has stopped renewing its lease. */
function claimNext(db: Database, kinds: string[]): Promise<Claim | undefined> {
  const next = db
    .selectFrom("tasks")
    .select("id")
    .where(sql<boolean>`state in ('queued', 'running') and due_at <= now() and kind = any(${kinds})`)
    .where(
      sql<boolean>`user_id not in (select user_id from tasks where state = 'running' and due_at > now()
        group by user_id having count(*) >= ${MAX_RUNNING_PER_USER})`,
    )
    .orderBy("dueAt")
    .limit(1)
    .forNoKeyUpdate()
    .skipLocked();
  return db
    .updateTable("tasks")
    .set({ state: "running", attempt: sql`attempt + 1`, dueAt: secondsFromNow(LEASE_SECONDS) })
    .where("id", "=", next)
    .returningAll()
    .executeTakeFirst();
}

/** Runs queued tasks until the returned function is called. Tasks under way then go back to the queue. */
export function startWorker(services: Services, tasks: readonly Task[]): () => Promise<void> {
  // By default V8 lets the heap grow to four times the live data, which is too much when an import holds a whole file.
  setFlagsFromString("--heap-growing-percent=50");
  const byKind = new Map(tasks.map((task) => [task.kind, task]));
  const stopping = new AbortController();
  const running = new Set<Promise<void>>();

  const loop = (async () => {
    while (!stopping.signal.aborted) {
      if (running.size >= MAX_RUNNING) {
        await Promise.race(running);
        continue;
      }
      // If the database is unreachable, wait and poll again.
      const claim = await claimNext(services.db, [...byKind.keys()]).catch(() => undefined);
      const task = claim && byKind.get(claim.kind);
      if (claim && task) {
        const run = runTask(services, task, claim, stopping.signal).finally(() => running.delete(run));
        running.add(run);
      } else {
        await sleep(POLL, undefined, { signal: stopping.signal }).catch(() => undefined);
      }
    }
  })();

  return async () => {
    stopping.abort();
    await loop;
    await Promise.all(running);
  };
}
