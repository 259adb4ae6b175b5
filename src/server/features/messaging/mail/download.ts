import { randomUUID } from "node:crypto";
import { zipSync } from "fflate";
import { type Context, inTransaction } from "../../../core/context.ts";
import { Problem } from "../../../core/problem.ts";
import type { Download } from "../../../lib/files.ts";
import { encodeMessage } from "../../../lib/smtp/message.ts";
import { composeMail } from "./compose.ts";
import { DOWNLOAD, narrowToFiles, requireRecipients, tooManyRecords } from "./prepare.ts";
import { endMailing, listMails, ownMailing } from "./progress.ts";
import { type NewMailing, startMailing } from "./start.ts";

/** These limits are lower than those for sending, because the files are made while the request waits. */
const MAX_SAVED = 200;
const MAX_SAVED_BYTES = 50 * 2 ** 20;
const MAX_TRIES = 5;

type MailFile = [name: string, content: Buffer];

async function requireSameSettings({ db, services, workspace }: Context): Promise<void> {
  const state = await db.selectFrom("state").select(["revision", "shareRevision"]).executeTakeFirstOrThrow();
  if ((await services.workspaces.at(state)) === workspace) return;
  throw new Problem(409, "settings-changed", "The settings changed while the files were being made. Try again.");
}

/** Makes the files, and logs their messages as not sent. Nothing is logged unless every file is made. */
function makeFiles(context: Context, mailing: NewMailing): Promise<MailFile[]> {
  if (mailing.addressees.length > MAX_SAVED) throw tooManyRecords(MAX_SAVED);
  const contents = { ...mailing, action: mailing.action === "email" ? mailing.action : DOWNLOAD };
  return inTransaction(context, async (open) => {
    const own = ownMailing(open, randomUUID());
    await startMailing(open, own.id, mailing);
    const files: MailFile[] = [];
    let bytes = 0;
    for (const mail of (await listMails(own)).filter(({ state }) => state === "queued")) {
      const outgoing = await composeMail(open, contents, mail);
      const { raw } = await encodeMessage({ ...outgoing, isUnsent: true });
      bytes += raw.length;
      if (bytes > MAX_SAVED_BYTES) throw tooManyRecords(files.length);
      files.push([`${outgoing.to[0]?.replace(/[^\p{L}\p{N}@.+-]/gu, "_")}.eml`, raw]);
      await requireSameSettings(open);
    }
    await endMailing(own, "saved-as-file");
    return files;
  });
}

function toDownload({ action }: NewMailing, files: MailFile[]): Download {
  const [first] = files;
  if (first && action === "email") return { filename: first[0], type: "message/rfc822", body: first[1] };
  const numbered = files.map(([name, content], index) => [`${index + 1} ${name}`, content]);
  return {
    filename: "mail.zip",
    type: "application/zip",
    body: Buffer.from(zipSync(Object.fromEntries(numbered), { level: 0 })),
  };
}

/**
 * The messages as .eml files for the user's own mail program, zipped if it is a bulk email. If the settings change
 * meanwhile, it starts again under the rights that `current` then gives.
 */
export async function saveAsFiles(
  current: () => Promise<Context>,
  prepare: (context: Context) => Promise<NewMailing>,
): Promise<Download> {
  for (let tries = 1; ; tries++) {
    const context = await current();
    const mailing = requireRecipients(await narrowToFiles(context, await prepare(context)));
    try {
      return toDownload(mailing, await makeFiles(context, mailing));
    } catch (error) {
      if (!(error instanceof Problem) || error.code !== "settings-changed" || tries === MAX_TRIES) throw error;
    }
  }
}
