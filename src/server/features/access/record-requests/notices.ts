import type { RecordRequest } from "../../../../model/api/access/record-requests.ts";
import { fillIn } from "../../../../model/faults.ts";
import { dateTime } from "../../../../model/field-types/dates.ts";
import { type Label, label } from "../../../../model/language.ts";
import { actorFor, type Context } from "../../../core/context.ts";
import { signedIn } from "../../../core/requirements.ts";
import { nameRecords } from "../../../guard/index.ts";
import { encodeMessage } from "../../../lib/smtp/message.ts";
import { enqueue, type Task } from "../../../queue/task.ts";
import { findSmtpServer, sendNotice } from "../../messaging/index.ts";
import type { StoredRequest } from "./queries.ts";

/** The mail for a request in each state. A withdrawn one gets none. */
const WORDING: Partial<Record<RecordRequest["state"], { subject: Label; news: Label }>> = {
  pending: {
    subject: label("{{sender}} asks for a record of yours", "{{sender}}さんからレコードの共有依頼が届きました"),
    news: label(
      "{{sender}} asks you to share {{record}}. You can grant or decline it here:",
      "{{sender}}さんから{{record}}の共有依頼が届きました。次のページで承認または却下できます。",
    ),
  },
  granted: {
    subject: label("{{sender}} has shared a record with you", "{{sender}}さんがレコードを共有しました"),
    news: label(
      "{{sender}} has shared {{record}} with you until {{until}} ({{timeZone}}).",
      "{{sender}}さんが{{record}}を共有しました。期限は{{until}}（{{timeZone}}）です。",
    ),
  },
  declined: {
    subject: label("{{sender}} has declined your request", "共有依頼が却下されました"),
    news: label(
      "{{sender}} has declined your request for {{record}}.",
      "{{sender}}さんが{{record}}の共有依頼を却下しました。",
    ),
  },
};
const TITLED = label("“{{title}}”", "「{{title}}」");
const UNTITLED = label("a record", "レコード");
const BODY = label(
  "Hello {{name}},\n\n{{news}}\n\n{{url}}\n\n{{company}}\n",
  "{{name}} 様\n\n{{news}}\n\n{{url}}\n\n{{company}}\n",
);

interface Notice {
  request: string;
  /** The state that it tells of. If the request has moved on meanwhile, nothing is sent. */
  state: RecordRequest["state"];
  to: string;
}

/**
 * Writes the mail with the rights of its reader, and not at all if they do not see the record. A confidential record
 * is not named, and what people typed stays in Sekisho, because a mail cannot be erased.
 */
async function write(context: Context, { request: id, state, to }: Notice) {
  const { db, workspace, services } = context;
  const request = await db.selectFrom("recordRequests").selectAll().where("id", "=", id).executeTakeFirst();
  const [reader, address, wording] = [actorFor(workspace, to), workspace.users.get(to)?.email, WORDING[state]];
  if (request?.state !== state || !reader || !address || !wording) return undefined;
  const record = (await nameRecords({ ...context, actor: reader }, [request.recordId])).get(request.recordId);
  if (!record) return undefined;

  const { company } = workspace;
  const { language, name } = reader;
  const { title, inConfidence } = record;
  const params = {
    sender: context.actor.name,
    record: title && !inConfidence ? fillIn(TITLED[language], { title }) : UNTITLED[language],
    until: request.grantedUntil
      ? dateTime.format(request.grantedUntil.toISOString(), { ...company, language, options: [] })
      : "",
    timeZone: company.timeZone,
  };
  const url = `${services.config.publicUrl}/requests`;
  const news = fillIn(wording.news[language], params);
  return {
    to: [address],
    cc: [],
    subject: fillIn(wording.subject[language], params),
    body: fillIn(BODY[language], { name, news, url, company: company.name }),
  };
}

export const noticeTask: Task<Notice> = {
  kind: "record-request-mail",
  requires: () => signedIn("it tells the other party of a request that the user made or answered"),
  async run(run) {
    const message = await write(await run.context(), run.input);
    if (!message) return;
    await sendNotice(run, async ({ workspace }, address) =>
      encodeMessage({ ...message, from: { name: workspace.company.name, address } }),
    );
  },
};

/** Without a mail server, people are told in the app alone. */
export async function queueNotice(context: Context, { id, state }: StoredRequest, to: string): Promise<void> {
  if (findSmtpServer(context.workspace)) await enqueue(context, noticeTask, { request: id, state, to });
}
