import type { Context } from "../../../core/context.ts";
import { deleteRecords, revertEdits, type Written } from "../../../guard/index.ts";
import { type MadeSales, salesMadeBy } from "../../recruiting/index.ts";

/** Counts the records whose edits it took back. An accepted Process and the Sales that it made go back together or not at all. */
export async function undoUpdates(context: Context, menu: string, written: Written): Promise<number> {
  let sales: MadeSales[] = [];
  const reverted = await revertEdits(context, menu, written, async (edits) => {
    sales = await salesMadeBy(context, edits);
    return sales.filter(({ canDelete }) => !canDelete).map(({ process }) => process);
  });
  const undone = new Set(reverted);
  const needless = sales.filter(({ process }) => undone.has(process)).map(({ id }) => id);
  if (needless.length > 0) await deleteRecords(context, "sales", "delete", needless);
  return undone.size;
}
