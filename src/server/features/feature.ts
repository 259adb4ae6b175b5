import { readdir } from "node:fs/promises";
import { basename, extname } from "node:path";
import type { Hooks } from "../core/services.ts";
import type { AnyRoute } from "../http/route.ts";
import type { Chore } from "../queue/chores.ts";
import type { Task } from "../queue/task.ts";

/** What a folder in an area offers, as `feature` from its `feature.ts`. */
export interface Feature {
  routes: AnyRoute[];
  tasks?: Task[];
  chores?: Chore[];
  hooks?: Hooks;
}

/** Found by their files, so that the server and the tests that walk every route cannot differ on what exists. */
export async function loadFeatures(): Promise<Feature[]> {
  const name = `feature${extname(import.meta.url)}`;
  const files = await readdir(new URL(".", import.meta.url), { recursive: true });
  const declarations = files.filter((file) => file !== name && basename(file) === name);
  return Promise.all(
    declarations.sort().map(async (file) => {
      const { feature }: { feature: Feature } = await import(new URL(file, import.meta.url).href);
      return feature;
    }),
  );
}
