import { setTimeout as sleep } from "node:timers/promises";
import type { Services } from "../core/services.ts";

/** Housekeeping. Every server does it, so it must be harmless when done twice at once. */
export interface Chore {
  name: string;
  everySeconds: number;
  run(services: Services, stopping: AbortSignal): Promise<void>;
}

export function startChores(services: Services, chores: readonly Chore[]): () => Promise<void> {
  const stopping = new AbortController();
  const { signal } = stopping;
  const loops = chores.map(async ({ name, everySeconds, run }) => {
    while (!signal.aborted) {
      await run(services, signal).catch((err: unknown) => {
        if (!signal.aborted) services.log.warn({ err, chore: name }, "chore failed");
      });
      await sleep(everySeconds * 1000, undefined, { signal }).catch(() => undefined);
    }
  });
  return async () => {
    stopping.abort();
    await Promise.all(loops);
  };
}
