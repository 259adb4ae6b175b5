import type { Duplicates } from "../../../../model/api/records/records.ts";
import { audit } from "../../../core/audit.ts";
import { type Context, inTransaction } from "../../../core/context.ts";
import { badField } from "../../../core/problem.ts";
import { loadMatcher, nameMatches, orderedPair } from "../../../guard/duplicates/matches.ts";
import { keysOf, rulesOf } from "../../../guard/duplicates/rules.ts";
import { loadFor } from "../../../guard/load.ts";
import { covers } from "../../../guard/reach.ts";
import { recordTables } from "../../../guard/tables.ts";

/** A record's flag is worked out when it is asked for, so it is never stale and obeys the asker's own rights. */
export async function findDuplicates(context: Context, menu: string, id: string): Promise<Duplicates> {
  const { record, rights } = await loadFor(context, menu, id, "detail");
  const keys = keysOf(rulesOf(context.workspace, rights.menu), record.data);
  const matcher = await loadMatcher(context, rights.menu.key, keys, [id]);
  const found = matcher.find(id, keys, (field) => covers(rights.viewable(field), record));
  return nameMatches(context, found ?? { matches: [], hidden: false });
}

/** Sets or takes back "not a duplicate". It holds for everyone, so it takes Edit on both records. */
export function markDistinct(
  context: Context,
  menu: string,
  ids: [string, string],
  isDistinct: boolean,
): Promise<void> {
  return inTransaction(context, async (open) => {
    for (const id of ids.toSorted()) await loadFor(open, menu, id, "edit", { lock: "key share" });
    if (ids[0] === ids[1]) throw badField("other", "invalid", { cause: "it must be another record" });
    const pair = orderedPair(...ids);
    const tables = recordTables(open);
    if (isDistinct) {
      await tables
        .insertInto("guarded.distinctPairs")
        .values(pair)
        .onConflict((conflict) => conflict.doNothing())
        .execute();
    } else {
      await tables
        .deleteFrom("guarded.distinctPairs")
        .where((row) => row.and(pair))
        .execute();
    }
    await audit(open, { action: `${menu}.edit`, records: ids, detail: { notDuplicate: isDistinct } });
  });
}
