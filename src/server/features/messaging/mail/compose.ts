import { audit } from "../../../core/audit.ts";
import type { Context } from "../../../core/context.ts";
import { Problem } from "../../../core/problem.ts";
import { readAttachment } from "../../../guard/index.ts";
import type { FileContent } from "../../../lib/files.ts";
import type { Outgoing } from "../../../lib/smtp/message.ts";
import { mergeDocument } from "../documents/merge.ts";
import type { Filling } from "../tags/fill.ts";
import { disclosed, writeMessage } from "../tags/write.ts";
import type { MailSummary } from "./progress.ts";
import { readQueuedFilling } from "./reading.ts";
import { findLinkedRefusals } from "./refusals.ts";
import type { NewMailing } from "./start.ts";

export interface Contents extends Pick<NewMailing, "menu" | "letter" | "files"> {
  /** The entry in the table of actions that each message is checked against. */
  action: string;
}

/** A queued message from the actor, with what it encloses, read under their rights as they are now. */
export async function composeMail(
  context: Context,
  { menu, action, letter, files }: Contents,
  mail: MailSummary,
): Promise<Outgoing> {
  const { workspace, actor } = context;
  const queued = await readQueuedFilling(context, mail, action);
  if (!queued) throw new Problem(409, "mail-out-of-reach", "The mail holds something that you can no longer see.");
  const { id } = queued.record;
  const enclosed: FileContent[] = [];
  const documents: Filling[] = [];
  for (const template of letter.documents) {
    const { record, filling, filename, content } = await mergeDocument(context, menu, id, template);
    enclosed.push({ name: filename, content: await content() });
    documents.push(filling);
    await audit(context, {
      action: `${menu}.document`,
      ...disclosed([record], [filling]),
      detail: { template, as: "mail" },
    });
  }
  const [refusal] = await findLinkedRefusals(context, { ...letter, menu, action }, [{ ...queued, documents }]);
  if (refusal) throw refusal;
  for (const file of letter.attachments) enclosed.push(await readAttachment(context, menu, id, file));
  const address = workspace.users.get(actor.id)?.email;
  return {
    ...writeMessage(letter, queued.filling),
    id: mail.id,
    from: address ? { name: actor.name, address } : undefined,
    files: [...enclosed, ...files],
  };
}
