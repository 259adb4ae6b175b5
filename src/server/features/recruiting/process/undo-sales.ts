import { sql } from "kysely";
import { ACCEPTED } from "../../../../model/placement.ts";
import type { Context } from "../../../core/context.ts";
import { withHistory } from "../../../guard/history.ts";
import { linksToAny } from "../../../guard/linked.ts";
import { covers } from "../../../guard/reach.ts";
import { findRights } from "../../../guard/rights.ts";
import { allRecords, type Changes } from "../../../guard/tables.ts";

export interface Edit {
  recordId: string;
  at: Date;
  changes: Changes;
}

export interface MadeSales {
  id: string;
  process: string;
  /** Nobody has worked on it, and the actor may delete it. */
  canGo: boolean;
}

/** The Sales records that these edits made by accepting a Process, locked. What one transaction writes has one time. */
export async function salesMadeBy(context: Context, edits: Edit[]): Promise<MadeSales[]> {
  const rights = findRights(context, "sales");
  const link = rights?.fields.find(({ key }) => key === "process");
  const accepts = edits.filter(({ changes }) => changes.phase?.to === ACCEPTED);
  const acceptedAt = new Map(accepts.map(({ recordId, at }) => [recordId, at.getTime()]));
  if (!rights || !link || acceptedAt.size === 0) return [];
  const found = await allRecords(context)
    .select(["r.id", "r.owner", "r.department", "r.createdAt", sql<string>`r.data ->> 'process'`.as("process")])
    .where(linksToAny(link, [...acceptedAt.keys()]))
    .where("r.deletedAt", "is", null)
    .orderBy("r.id")
    .forUpdate()
    .execute();
  const made = found.filter(({ process, createdAt }) => acceptedAt.get(process) === createdAt.getTime());
  const touched = await withHistory(
    context,
    made.map(({ id }) => id),
  );
  return made.map((sales) => ({ ...sales, canGo: !touched.has(sales.id) && covers(rights.reach("delete"), sales) }));
}
