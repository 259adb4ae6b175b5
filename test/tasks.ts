import { vi } from "vitest";

/** The task once it has ended. */
export function finished(client, id) {
  const ended = async () => {
    const task = await client.must("GET", `/tasks/${id}`);
    if (task.finishedAt === null) throw new Error(`The task is still ${task.state}.`);
    return task;
  };
  return vi.waitFor(ended, { timeout: 100_000, interval: 40 });
}
