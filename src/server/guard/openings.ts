import type { RecordView } from "../../model/api/records/records.ts";
import { audit } from "../core/audit.ts";
import type { Context } from "../core/context.ts";
import type { Rights } from "./rights.ts";

/**
 * An answer with a value that takes Detail shows what opening the record would, so it leaves the same trace.
 * `known` are the fields whose values came from the actor.
 */
export async function auditShown(
  context: Context,
  rights: Rights,
  views: Pick<RecordView, "id" | "values">[],
  known: string[] = [],
): Promise<void> {
  const keys = rights.fields.filter(({ key, list }) => !list && !known.includes(key)).map(({ key }) => key);
  const fields = keys.filter((key) => views.some(({ values }) => key in values));
  if (fields.length === 0) return;
  const records = new Set(views.filter(({ values }) => fields.some((key) => key in values)).map(({ id }) => id));
  await audit(context, { action: `${rights.key}.detail`, records: [...records], fields });
}
