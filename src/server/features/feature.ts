import { readdir } from "node:fs/promises";
import { extname } from "node:path";
import type { Hooks } from "../core/services.ts";
import type { AnyRoute } from "../http/route.ts";
import type { Chore } from "../queue/chores.ts";
import type { Task } from "../queue/task.ts";

/** What a folder beside this file offers, as `feature` from its `index.ts`. */
export interface Feature {
  routes: AnyRoute[];
  tasks?: Task[];
  chores?: Chore[];
  hooks?: Hooks;
}

/** Found by their folders, so that the server and the tests that walk every route cannot differ on what exists. */
export async function loadFeatures(): Promise<Feature[]> {
  const entries = await readdir(new URL(".", import.meta.url), { withFileTypes: true });
  const folders = entries.filter((entry) => entry.isDirectory()).map((entry) => entry.name);
  return Promise.all(
    folders.sort().map(async (folder) => {
      const index = new URL(`./${folder}/index${extname(import.meta.url)}`, import.meta.url);
      const { feature }: { feature: Feature } = await import(index.href);
      return feature;
    }),
  );
}
