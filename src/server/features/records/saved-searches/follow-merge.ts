import type { Hooks } from "../../../core/services.ts";
import { holdsId, withIdReplaced } from "../../../lib/replace-id.ts";

/** Every saved search that named the merged record names the survivor, whoever owns it. */
export const repointSavedSearches: Hooks["afterMerge"] = async ({ db }, { survivor, merged }) => {
  await db
    .updateTable("savedSearches")
    .set({ definition: withIdReplaced("definition", merged, survivor) })
    .where(holdsId("definition", merged))
    .execute();
};
