import { sql } from "kysely";
import type { Hooks } from "../../../core/services.ts";
import { holdsId, withIdReplaced } from "../../../lib/replace-id.ts";

/** Every report that named the merged record names the survivor, whoever owns it. */
export const repointReports: Hooks["afterMerge"] = async ({ db }, { survivor, merged }) => {
  await db
    .updateTable("reports")
    .set({ definition: withIdReplaced("definition", merged, survivor), version: sql`version + 1` })
    .where(holdsId("definition", merged))
    .execute();
};
