import type { Context } from "../core/context.ts";
import { recordTables } from "./tables.ts";

/**
 * Has the log of a merged record's mail follow its Activities to the survivor. The values filled in
 * stay tied to the record that they came from, so they show only where the survivor has the same.
 */
export async function moveMails(context: Context, from: string, to: string): Promise<void> {
  for (const table of ["guarded.mails", "guarded.mailings"] as const) {
    await recordTables(context).updateTable(table).set({ recordId: to }).where("recordId", "=", from).execute();
  }
}
