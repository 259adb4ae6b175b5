import { sql } from "kysely";
import type { Finding } from "../../../../model/api/access/findings.ts";
import { permissionRows, USERS_GROUP } from "../../../../model/permissions.ts";
import type { Context } from "../../../core/context.ts";
import { finding } from "./analysis.ts";

/** An upgrade adds the Sharing rows blank. They are pointed out until some group has had one of their boxes ticked. */
export async function newRows({ db, workspace: { catalog, policy } }: Context): Promise<Finding[]> {
  const keys = permissionRows(catalog).flatMap(({ key, section }) => (section === "sharing" ? key : []));
  const everyone = policy.groups.find(({ id }) => id === USERS_GROUP);
  const isTicked = policy.groups.some(({ allow, deny }) => keys.some((key) => key in allow || deny.includes(key)));
  if (!everyone || isTicked || keys.length === 0) return [];
  const onceTicked = await db
    .selectFrom("policyParts")
    .select("id")
    .where("kind", "=", "group")
    .where(sql<boolean>`(value -> 'allow' ?| ${keys}::text[] or value -> 'deny' ?| ${keys}::text[])`)
    .limit(1)
    .executeTakeFirst();
  return onceTicked ? [] : [finding("new-rows", everyone, "review", keys)];
}
