import { sql } from "kysely";
import type { MergeRequest } from "../../../model/api/records/duplicates.ts";
import type { RecordInput, RecordView } from "../../../model/api/records/records.ts";
import { findField } from "../../../model/catalog.ts";
import type { Values } from "../../../model/field-types/index.ts";
import { audit } from "../../core/audit.ts";
import { type Context, inTransaction, withoutShares } from "../../core/context.ts";
import { badField, checkVersion, notFound } from "../../core/problem.ts";
import { moveAttachments } from "../attachments.ts";
import { loadFor, loadStored } from "../load.ts";
import { auditShown, presentOne } from "../present.ts";
import { covers } from "../reach.ts";
import type { Rights } from "../rights.ts";
import { recordTables, type StoredRecord } from "../tables.ts";
import { moveChildren } from "./children.ts";
import { checkDisclosure } from "./gates.ts";
import { refuseWidening } from "./ownership.ts";
import { save } from "./save.ts";
import { moveToBin, noteEvent } from "./store.ts";

/** A merge carries only what the merger may see, or it would be a way to read the rest. */
function takenFrom(rights: Rights, other: StoredRecord, values: Values, take: string[]): RecordInput {
  const input: RecordInput = {};
  for (const key of take) {
    const field = findField(rights.menu, key);
    if (key === "department") input.department = other.department;
    else if (key === "owner" || key === "phase") input[key] = other[key] ?? undefined;
    else if (!field) throw badField(key, "unknown-field");
    else if (covers(rights.viewable(field), other)) input.values = { ...input.values, [key]: values[key] ?? null };
    else throw rights.fieldRefusal(field, other);
  }
  return input;
}

async function reload(context: Context, id: string): Promise<StoredRecord> {
  const record = (await loadStored(context, [id])).get(id);
  if (!record) throw notFound("record");
  return record;
}

/** The survivor takes the chosen values, the children and the files of the other record, which goes to the bin. */
export function mergeRecords(context: Context, menu: string, id: string, request: MergeRequest): Promise<RecordView> {
  return inTransaction(context, async (open) => {
    if (request.other === id) throw badField("other", "invalid", { cause: "it must be another record" });
    await loadStored(open, [id, request.other], { lock: "update" });
    const {
      record: before,
      rights: { unshared: rights },
    } = await loadFor(open, menu, id, "merge");
    const { record: other } = await loadFor(open, menu, request.other, "merge");
    checkVersion(request.version, before.version);
    checkVersion(request.otherVersion, other.version);

    // What the other record holds will come under the survivor.
    refuseWidening(open, rights, other, before);
    checkDisclosure(open, other.gates ?? [], before, request);
    const { values } = await presentOne(withoutShares(open), rights, other);

    await moveToBin(open, [other.id]);
    const [outcome] = await save(open, rights, "merge", [
      { input: { ...takenFrom(rights, other, values, request.take), disclose: request.disclose }, before },
    ]);
    if (!outcome || "problem" in outcome) throw outcome?.problem;
    const survivor = await reload(open, id);
    // The files change hands, which takes Detail as any change of owner does.
    const changesHands = survivor.owner !== other.owner || survivor.department !== other.department;
    if (changesHands && !covers(rights.reach("detail"), other)) throw rights.refusal("detail", other);

    const children = await moveChildren(open, other.id, survivor);
    for (const hook of open.services.hooks) await hook.afterMerge?.(open, { survivor: id, merged: other.id });
    await moveAttachments(open, other.id, id);
    await recordTables(open)
      .updateTable("guarded.records")
      .set({ version: sql`version + 1`, updatedAt: sql`now()` })
      .where("id", "=", id)
      .execute();
    await noteEvent(open, [id, other.id], "merged");
    await audit(open, {
      action: `${menu}.merge`,
      records: [id, other.id, ...children],
      detail: { survivor: id, merged: other.id },
    });
    const view = await presentOne(open, rights, await reload(open, id));
    await auditShown(open, rights, [view]);
    return view;
  });
}
