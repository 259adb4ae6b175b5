import { setTimeout as sleep } from "node:timers/promises";
import type { Client } from "../../test/client.ts";
import { timed } from "../requests/load.ts";

export const RECORDS_BELOW = 5000;

/** Milliseconds to mark a Client with many Jobs. It fails unless a colleague has lost them all by the next request. */
export async function timeMarking(admin: Client, owner: Client, colleague: Client): Promise<number> {
  const permissions: string[] = (await admin.must("GET", "/policy")).permissions;
  const allow = Object.fromEntries(permissions.filter((key) => key.startsWith("client.")).map((key) => [key, "own"]));
  await admin.must("POST", "/groups", { name: "Marking", members: [{ user: Reflect.get(owner, "id") }], allow });

  const name = `Confidential ${Date.now()}`;
  const { id } = await owner.must("POST", "/records/client", { values: { name } });
  const rows = Array.from({ length: RECORDS_BELOW }, (_, n) => `Director ${n},${name}`);
  const file = Buffer.from(["position,client", ...rows].join("\n"));
  const task = await owner.must("POST", "/records/job/import?filename=jobs.csv", file);
  while (["queued", "running"].includes((await owner.must("GET", `/tasks/${task.id}`)).state)) await sleep(250);

  const seen = async (): Promise<number> =>
    (await colleague.list("job", { filters: [{ field: "client", op: "is", value: id }] })).total;
  const before = await seen();
  const time = await timed(() => owner.must("PUT", `/records/client/${id}/confidential`, { confidential: true }));
  const after = await seen();
  if (before !== RECORDS_BELOW || after !== 0) throw new Error(`The colleague saw ${before} Jobs, and then ${after}.`);
  return time;
}
