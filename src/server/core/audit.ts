import { isUuid } from "../../model/ids.ts";
import { json } from "../db/database.ts";
import type { Actor, PublicContext } from "./context.ts";
import type { Denial } from "./problem.ts";

/** An entry may name fields but must never hold a record's values, because the log is kept after records are erased. */
export interface AuditEntry {
  /** A permission such as `client.edit`, or an event such as `session.sign-in`. */
  action: string;
  outcome?: "allowed" | "denied";
  records?: string[];
  subject?: string;
  fields?: string[];
  detail?: Record<string, unknown>;
}

type Author = Pick<PublicContext, "db" | "address"> & { actor?: Pick<Actor, "id" | "viewer"> };

/** Writes an audit entry on the caller's connection, so that a change and its entry commit together. */
export async function audit({ db, address, actor }: Author, entry: AuditEntry): Promise<void> {
  await db
    .insertInto("audit")
    .values({
      actorId: actor?.viewer?.id ?? actor?.id ?? null,
      viewingAs: actor?.viewer ? actor.id : null,
      address,
      action: entry.action,
      outcome: entry.outcome ?? "allowed",
      records: entry.records ?? [],
      subject: entry.subject ?? null,
      fields: entry.fields ?? [],
      detail: json(entry.detail ?? {}),
    })
    .execute();
}

export function auditDenial(author: Author, { action, reason, record }: Denial, where: string): Promise<void> {
  return audit(author, {
    action,
    outcome: "denied",
    records: isUuid(record) ? [record] : [],
    detail: { reason, where },
  });
}

/** Audits a batch's refusals: one entry for each permission that was denied, listing the records it was denied on. */
export async function auditDenials(
  author: Author,
  refused: { id: string; denial?: Denial }[],
  where: string,
): Promise<void> {
  const byAction = new Map(refused.flatMap(({ denial }) => (denial ? [[denial.action, denial.reason] as const] : [])));
  for (const [action, reason] of byAction) {
    const records = refused.filter(({ denial }) => denial?.action === action).map(({ id }) => id);
    await audit(author, { action, outcome: "denied", records, detail: { reason, where } });
  }
}
