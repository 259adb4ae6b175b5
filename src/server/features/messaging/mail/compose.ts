import { randomUUID } from "node:crypto";
import { zipSync } from "fflate";
import { audit } from "../../../core/audit.ts";
import { type Context, inTransaction } from "../../../core/context.ts";
import { Problem } from "../../../core/problem.ts";
import { readAttachment } from "../../../guard/index.ts";
import type { Download, FileContent } from "../../../lib/files.ts";
import { encodeMessage, type Outgoing } from "../../../lib/smtp/message.ts";
import { mergeDocument } from "../documents/merge.ts";
import { disclosed } from "../tags/write.ts";
import { tooManyRecords } from "./prepare.ts";
import { endMailing, listMails, type MailSummary, ownMailing } from "./progress.ts";
import { readQueuedMessage } from "./reading.ts";
import { type NewMailing, startMailing } from "./start.ts";

/** These limits are lower than those for sending, because the files are made while the request waits. */
const MAX_SAVED = 200;
const MAX_SAVED_BYTES = 50 * 2 ** 20;

export type Contents = Pick<NewMailing, "menu" | "letter" | "files">;

/** A queued message from the actor, with what it encloses, read under their rights as they are now. */
export async function composeMail(
  context: Context,
  { menu, letter, files }: Contents,
  mail: MailSummary,
): Promise<Outgoing> {
  const { workspace, actor } = context;
  const message = await readQueuedMessage(context, mail);
  if (!message) throw new Problem(409, "mail-out-of-reach", "The mail holds something that you can no longer see.");
  const enclosed: FileContent[] = [];
  for (const template of letter.documents) {
    const { record, filling, filename, content } = await mergeDocument(context, menu, mail.recordId, template);
    enclosed.push({ name: filename, content: await content() });
    await audit(context, {
      action: `${menu}.document`,
      ...disclosed([record], [filling]),
      detail: { template, as: "mail" },
    });
  }
  for (const id of letter.attachments) enclosed.push(await readAttachment(context, menu, mail.recordId, id));
  const address = workspace.users.get(actor.id)?.email;
  return {
    ...message,
    id: mail.id,
    from: address ? { name: actor.name, address } : undefined,
    files: [...enclosed, ...files],
  };
}

/** The messages as .eml files for the user's own mail program, zipped if it is a bulk email. They are logged as not sent. */
export function saveAsFiles(context: Context, mailing: NewMailing): Promise<Download> {
  if (mailing.addressees.length > MAX_SAVED) throw tooManyRecords(MAX_SAVED);
  return inTransaction(context, async (open) => {
    const own = ownMailing(open, randomUUID());
    await startMailing(open, own.id, mailing);
    const files: [name: string, content: Buffer][] = [];
    let bytes = 0;
    for (const mail of (await listMails(own)).filter(({ state }) => state === "queued")) {
      const outgoing = await composeMail(open, mailing, mail);
      const { raw } = await encodeMessage({ ...outgoing, isUnsent: true });
      bytes += raw.length;
      if (bytes > MAX_SAVED_BYTES) throw tooManyRecords(files.length);
      files.push([`${outgoing.to[0]?.replace(/[^\p{L}\p{N}@.+-]/gu, "_")}.eml`, raw]);
    }
    await endMailing(own, "saved-as-file");
    const [first] = files;
    if (first && mailing.action === "email") return { filename: first[0], type: "message/rfc822", body: first[1] };
    const numbered = files.map(([name, content], index) => [`${index + 1} ${name}`, content]);
    return {
      filename: "mail.zip",
      type: "application/zip",
      body: Buffer.from(zipSync(Object.fromEntries(numbered), { level: 0 })),
    };
  });
}
