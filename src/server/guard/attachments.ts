import { sql } from "kysely";
import type { Attachment } from "../../model/api/records/attachments.ts";
import { ATTACHMENT_LIMIT } from "../../model/http.ts";
import { isUuid } from "../../model/ids.ts";
import { audit } from "../core/audit.ts";
import { type Context, inTransaction } from "../core/context.ts";
import { notFound, Problem } from "../core/problem.ts";
import type { FileContent } from "../lib/files.ts";
import { loadFor, lockRecords } from "./load.ts";
import type { Condition } from "./reach.ts";
import { concealedAmong } from "./read.ts";
import { recordTables } from "./tables.ts";
import { noteEvent } from "./write/store.ts";

// Reading a record's files requires Detail. Adding or removing one requires Edit as well.

const LISTED_COLUMNS = ["id", "name", "size", "createdAt", "createdBy"] as const;

function toAttachment(row: Omit<Attachment, "createdAt"> & { createdAt: Date }): Attachment {
  return { ...row, createdAt: row.createdAt.toISOString() };
}

/** True of a record's files, less the documents that hold values of a confidential record which keeps the actor out. */
async function filesOf(context: Context, id: string): Promise<Condition> {
  const query = recordTables(context).selectFrom("guarded.attachments").select("sources");
  const sources = (await query.where("recordId", "=", id).execute()).flatMap((file) => file.sources);
  const concealed = await concealedAmong(context, sources);
  // Naming the sources that have passed also leaves out a file that is attached after this check.
  const passed = sources.filter((source) => !concealed.has(source));
  return sql`record_id = ${id} and sources <@ ${passed}::uuid[]`;
}

export async function listAttachments(context: Context, menu: string, id: string): Promise<Attachment[]> {
  await loadFor(context, menu, id, "detail");
  const query = recordTables(context)
    .selectFrom("guarded.attachments")
    .select(LISTED_COLUMNS)
    .where(await filesOf(context, id));
  const files = await query.orderBy("createdAt", "desc").execute();
  if (files.length > 0)
    await audit(context, { action: `${menu}.detail`, records: [id], detail: { attachments: true } });
  return files.map(toAttachment);
}

export async function readAttachment(context: Context, menu: string, id: string, fileId: string): Promise<FileContent> {
  await loadFor(context, menu, id, "detail");
  const query = recordTables(context)
    .selectFrom("guarded.attachments")
    .select(["name", "content"])
    .where(await filesOf(context, id));
  const file = isUuid(fileId) && (await query.where("id", "=", fileId).executeTakeFirst());
  if (!file) throw notFound("attachment");
  await audit(context, { action: `${menu}.detail`, records: [id], detail: { attachment: fileId } });
  return file;
}

/** A file that holds values of other records names them in `sources`, and is erased with any of them. */
export function addAttachment(
  context: Context,
  menu: string,
  id: string,
  { name, content }: FileContent,
  sources: string[] = [],
): Promise<Attachment> {
  return inTransaction(context, async (open) => {
    await loadFor(open, menu, id, "edit/attach", { lock: "key share" });
    if (sources.length > 0) await lockRecords(open, menu, "edit", { ids: [], linked: sources });
    if (content.length === 0) throw new Problem(400, "empty-file", "The file is empty.");
    if (content.length > ATTACHMENT_LIMIT) {
      const megabytes = ATTACHMENT_LIMIT / 2 ** 20;
      throw new Problem(413, "too-large", `An attachment may have at most ${megabytes} MB.`, { megabytes });
    }
    const added = await recordTables(open)
      .insertInto("guarded.attachments")
      .values({ recordId: id, name, content, size: content.length, createdBy: open.actor.id, sources })
      .returning(LISTED_COLUMNS)
      .executeTakeFirstOrThrow();
    await noteEvent(open, [id], "attached", { file: { from: null, to: name } });
    await audit(open, { action: `${menu}.edit`, records: [id], detail: { attached: added.id } });
    return toAttachment(added);
  });
}

export function removeAttachment(context: Context, menu: string, id: string, fileId: string): Promise<void> {
  return inTransaction(context, async (open) => {
    await loadFor(open, menu, id, "edit/attach", { lock: "key share" });
    const query = recordTables(open)
      .deleteFrom("guarded.attachments")
      .where(await filesOf(open, id))
      .returning("name");
    const file = isUuid(fileId) && (await query.where("id", "=", fileId).executeTakeFirst());
    if (!file) throw notFound("attachment");
    await noteEvent(open, [id], "detached", { file: { from: file.name, to: null } });
    await audit(open, { action: `${menu}.edit`, records: [id], detail: { detached: fileId } });
  });
}

/** Removes from other records the documents that hold values of records which are being erased. */
export async function eraseDocumentsFrom(context: Context, ids: string[]): Promise<void> {
  const removed = await recordTables(context)
    .deleteFrom("guarded.attachments")
    .where(sql<boolean>`sources <> '{}' and sources && ${ids}::uuid[]`)
    .returning(["recordId", "name"])
    .execute();
  for (const { recordId, name } of removed) {
    await noteEvent(context, [recordId], "detached", { file: { from: name, to: null } });
  }
}

/** After a merge, the other record's files are the survivor's, and so are its values in documents elsewhere. */
export async function moveAttachments({ db }: Context, from: string, to: string): Promise<void> {
  await sql`update guarded.attachments set record_id = ${to} where record_id = ${from}`.execute(db);
  await sql`
    update guarded.attachments set sources = array_replace(sources, ${from}::uuid, ${to}::uuid)
    where sources <> '{}' and sources @> array[${from}::uuid]`.execute(db);
}
