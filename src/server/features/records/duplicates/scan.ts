import { setTimeout as sleep } from "node:timers/promises";
import { sql } from "kysely";
import { findRecordMenu } from "../../../../model/catalog.ts";
import type { Context } from "../../../core/context.ts";
import { keyRecipes } from "../../../core/duplicate-rules.ts";
import { adminOnly, holds } from "../../../core/requirements.ts";
import type { Hooks } from "../../../core/services.ts";
import { openWrites, scanMenu } from "../../../guard/index.ts";
import { enqueue, type Task } from "../../../queue/task.ts";

const POLL = 250;

export const scanTask: Task<{ menu: string }> = {
  kind: "duplicate-scan",
  requires: () => adminOnly("settings.duplicate-check"),
  async run(run) {
    // An import that began under the earlier rules has rows that the scan cannot see yet.
    let earlier = await openWrites(await run.context());
    while (earlier.length > 0) {
      await sleep(POLL);
      earlier = (await openWrites(await run.context())).filter((id) => earlier.includes(id));
    }
    for await (const percent of scanMenu(() => run.context(), run.input.menu)) await run.progress(percent, 100);
  },
};

export async function isScanning({ db, workspace }: Context, menu: string): Promise<boolean> {
  const stored = findRecordMenu(workspace.catalog, menu)?.key;
  const scans = db.selectFrom("tasks").select("id").where("kind", "=", scanTask.kind);
  const open = scans.where(sql<boolean>`state in ('queued', 'running') and input ->> 'menu' = ${stored}`);
  return (await open.limit(1).executeTakeFirst()) !== undefined;
}

/** Besides the rules themselves, retiring a field or changing the phone region changes what is compared. */
export const scanWhatChanged: Hooks["afterSettingsChange"] = async ({ actor, ...rest }, before) => {
  const context = actor && { ...rest, actor };
  if (!context || !holds(context, "settings.duplicate-check")) return;
  const [earlier, now] = [keyRecipes(before), keyRecipes(context.workspace)];
  for (const menu of new Set([...earlier.keys(), ...now.keys()])) {
    const isChanged = earlier.get(menu) !== now.get(menu);
    if (isChanged && findRecordMenu(context.workspace.catalog, menu)) await enqueue(context, scanTask, { menu });
  }
};
