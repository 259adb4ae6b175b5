import { setTimeout as sleep } from "node:timers/promises";
import type { Services } from "../core/services.ts";

/** Housekeeping. Every server does it, so it must be harmless when done twice at once. */
export interface Chore {
  name: string;
  everySeconds: number;
  run(services: Services, stopping: AbortSignal): Promise<void>;
}

/** Chores start this far apart. Otherwise each would open its own connection just as the first requests arrive. */
const SECONDS_APART = 2;

export function startChores(services: Services, chores: readonly Chore[]): () => Promise<void> {
  const stopping = new AbortController();
  const { signal } = stopping;
  const pause = (seconds: number): Promise<void> => sleep(seconds * 1000, undefined, { signal }).catch(() => undefined);
  const loops = chores.map(async ({ name, everySeconds, run }, index) => {
    await pause((index + 1) * SECONDS_APART);
    while (!signal.aborted) {
      await run(services, signal).catch((err: unknown) => {
        if (!signal.aborted) services.log.warn({ err, chore: name }, "chore failed");
      });
      await pause(everySeconds);
    }
  });
  return async () => {
    stopping.abort();
    await Promise.all(loops);
  };
}
