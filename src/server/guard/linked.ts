import { sql } from "kysely";
import type { Field } from "../../model/catalog.ts";
import { linkEntry } from "./index-entries.ts";
import type { Condition } from "./reach.ts";

/** True of a record `r` whose link points at one of these. A link's slot belongs to one menu, so none is named. */
export function linksToAny(link: Field, ids: string[]): Condition {
  return sql`r.links && ${ids.map((id) => linkEntry(link, id))}::text[]`;
}
