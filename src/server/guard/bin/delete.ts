import { linksTo } from "../../../model/catalog.ts";
import { audit } from "../../core/audit.ts";
import { type Context, inTransaction } from "../../core/context.ts";
import { Problem } from "../../core/problem.ts";
import { requireAction } from "../../core/requirements.ts";
import { entryPrefix } from "../../lib/text/index-entries.ts";
import { loadStored } from "../load.ts";
import { loadNames } from "../names.ts";
import { linksToAny } from "../query/columns.ts";
import { covers } from "../reach.ts";
import { type Rights, rightsOn } from "../rights.ts";
import { allRecords, STORED_COLUMNS } from "../tables.ts";
import { moveToBin } from "../write/store.ts";

const MAX_NAMED = 10;

/** For each record that others require, what stands in the way. Those that the actor cannot see are not even counted. */
async function findBlockers(context: Context, rights: Rights, ids: string[]): Promise<Map<string, Problem>> {
  const required = linksTo(context.workspace.catalog, rights.menu.key).filter(({ field }) => field.required);
  const blockers = new Map<string, { seen: string[]; hidden: boolean }>();
  for (const { menu, field } of ids.length > 0 ? required : []) {
    const viewable = rightsOn(context, menu.key).viewable(field);
    const children = await allRecords(context)
      .select([...STORED_COLUMNS, "r.links"])
      .where(linksToAny(field, ids))
      .where("r.deletedAt", "is", null)
      .execute();
    for (const child of children.sort((a, b) => a.id.localeCompare(b.id))) {
      const prefix = entryPrefix(field);
      const parent = child.links.find((entry) => entry.startsWith(prefix))?.slice(prefix.length) ?? "";
      if (parent === child.id) continue;
      const found = blockers.get(parent) ?? { seen: [], hidden: false };
      if (covers(viewable, child)) found.seen.push(child.id);
      else found.hidden = true;
      blockers.set(parent, found);
    }
  }
  const names = await loadNames(
    context,
    [],
    [...blockers.values()].flatMap(({ seen }) => seen.slice(0, MAX_NAMED)),
  );
  return new Map(
    [...blockers].map(([id, { seen, hidden }]) => {
      const named = seen.slice(0, MAX_NAMED).flatMap((child) => names.nameOf(child) ?? []);
      const members = { blockers: named, more: seen.length - named.length, hidden };
      const problem = new Problem(
        409,
        "still-required",
        "Other records require this one. Delete or move them first.",
        members,
      );
      return [
        id,
        hidden ? problem.audited({ action: `${rights.key}.delete`, reason: "still-required", record: id }) : problem,
      ];
    }),
  );
}

/** Moves records to the bin, and gives for each id the problem that kept it out, if any. Deleting never cascades. */
export function deleteRecords(
  context: Context,
  menu: string,
  action: "delete" | "bulk-delete",
  ids: string[],
): Promise<(Problem | undefined)[]> {
  const rights = rightsOn(context, menu);
  requireAction(context, menu, action);
  return inTransaction(context, async (open) => {
    const stored = await loadStored(open, ids, { menu: rights.menu.key, lock: "update" });
    const obstacles = ids.map((id) => rights.obstacle(action, stored.get(id)));
    const blockers = await findBlockers(
      open,
      rights,
      ids.filter((_, index) => !obstacles[index]),
    );
    const problems = ids.map((id, index) => obstacles[index] ?? blockers.get(id));
    const deleted = ids.filter((_, index) => !problems[index]);
    if (deleted.length === 0) return problems;
    await moveToBin(open, deleted);
    await audit(open, { action: `${menu}.${action}`, records: deleted });
    return problems;
  });
}

export async function deleteRecord(context: Context, menu: string, id: string): Promise<void> {
  const [problem] = await deleteRecords(context, menu, "delete", [id]);
  if (problem) throw problem;
}
