import { isDeepStrictEqual } from "node:util";
import { sql } from "kysely";
import { audit } from "../../../core/audit.ts";
import type { PublicContext } from "../../../core/context.ts";
import { json } from "../../../db/database.ts";
import { refuse } from "./entries.ts";

/** Rows to allow in some groups. `field` is the part of the input that named them. */
export interface Grant {
  field: string;
  groups: readonly string[] | undefined;
  rows: string[];
}

/**
 * Clears new permission rows in every group, and then allows them in the groups that `grants` names. Clearing is needed
 * because groups keep the boxes of unused rows, which must not apply again when a field is protected a second time.
 */
export async function initialiseRows(context: PublicContext, rows: string[], grants: Grant[]): Promise<void> {
  const stored = await context.db.selectFrom("groups").select(["id", "name", "allow", "deny"]).execute();
  for (const { field, groups = [] } of grants) {
    if (!groups.every((id) => stored.some((group) => group.id === id))) throw refuse(field, "no-such-group");
  }
  for (const group of stored) {
    const granted = grants.flatMap((grant) => (grant.groups?.includes(group.id) ? grant.rows : []));
    const allow = Object.fromEntries([
      ...Object.entries(group.allow).filter(([key]) => !rows.includes(key)),
      ...granted.map((key) => [key, "all" as const] as const),
    ]);
    const boxes = { allow, deny: group.deny.filter((key) => !rows.includes(key)) };
    const fields = (["allow", "deny"] as const).filter((part) => !isDeepStrictEqual(boxes[part], group[part]));
    if (fields.length === 0) continue;
    await context.db
      .updateTable("groups")
      .set({ allow: json(boxes.allow), deny: json(boxes.deny), version: sql`version + 1` })
      .where("id", "=", group.id)
      .execute();
    await audit(context, { action: "group.edit", subject: group.id, fields, detail: { name: group.name } });
  }
}
