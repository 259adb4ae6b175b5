import { sql } from "kysely";
import { audit } from "../../../core/audit.ts";
import { type Context, inTransaction } from "../../../core/context.ts";
import { badField } from "../../../core/problem.ts";
import { loadHandle } from "../../../guard/index.ts";

/** Sets or takes back "not a duplicate". It holds for everyone, so it takes Edit on both records. */
export function markDistinct(
  context: Context,
  menu: string,
  ids: [string, string],
  isDistinct: boolean,
): Promise<void> {
  return inTransaction(context, async (open) => {
    for (const id of ids.toSorted()) await loadHandle(open, menu, id, "edit", "key share");
    if (ids[0] === ids[1]) throw badField("other", "invalid", { cause: "it must be another record" });
    const [first, second] = ids.toSorted();
    const statement = isDistinct
      ? sql`insert into guarded.distinct_pairs values (${first}, ${second}) on conflict do nothing`
      : sql`delete from guarded.distinct_pairs where first_id = ${first} and second_id = ${second}`;
    await statement.execute(open.db);
    await audit(open, { action: `${menu}.edit`, records: ids, detail: { notDuplicate: isDistinct } });
  });
}
