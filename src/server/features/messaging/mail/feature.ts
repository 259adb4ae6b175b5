import { z } from "zod";
import { ById } from "../../../../model/api/common.ts";
import {
  BulkMailDraft,
  LoggedMail,
  MailAddresses,
  MailDraft,
  MailPreview,
  MailResults,
} from "../../../../model/api/messaging/mail.ts";
import { Queued } from "../../../../model/api/platform/tasks.ts";
import { ByMenu, ByRecord } from "../../../../model/api/records/records.ts";
import { addressTags, MAIL_FILES_LIMIT } from "../../../../model/mail.ts";
import { writeTag } from "../../../../model/tags.ts";
import type { Context } from "../../../core/context.ts";
import { Problem } from "../../../core/problem.ts";
import { menuAction, signedIn } from "../../../core/requirements.ts";
import { readRecord } from "../../../guard/index.ts";
import { BODY_LIMIT, route } from "../../../http/route.ts";
import type { Chore } from "../../../queue/chores.ts";
import type { Feature } from "../../feature.ts";
import { fill } from "../tags/fill.ts";
import { saveAsFiles } from "./compose.ts";
import { MAIL_TASKS, queueMailing } from "./deliver.ts";
import { prepareBulkMail, prepareMail, previewMailing } from "./prepare.ts";
import { dropEmptyMailings } from "./progress.ts";
import { listMailResults, readLoggedMail } from "./reading.ts";
import type { NewMailing } from "./start.ts";

const bodyLimit = (MAIL_FILES_LIMIT * 4) / 3 + BODY_LIMIT;
const one = { method: "POST", takes: menuAction("email"), params: ByRecord, body: MailDraft, bodyLimit } as const;
const bulk = {
  method: "POST",
  takes: menuAction("bulk-email"),
  params: ByMenu,
  body: BulkMailDraft,
  bodyLimit,
} as const;

async function prepareToGo(context: Context, menu: string, draft: BulkMailDraft): Promise<NewMailing> {
  const mailing = await prepareBulkMail(context, menu, draft);
  if (mailing.addressees.some(({ skipped }) => !skipped)) return mailing;
  throw new Problem(409, "no-recipients", "None of these records has an address that you can see.");
}

const addresses = route({
  method: "GET",
  path: "/records/:menu/:id/mail/addresses",
  summary: "The email addresses of a record and of its parents, with their tags",
  takes: menuAction("email"),
  params: ByRecord,
  response: MailAddresses,
  async handle(context, { params: { menu, id } }) {
    const record = await readRecord(context, menu, id, "email");
    const filling = await fill(context, record, addressTags(context.workspace.catalog, menu), context.actor);
    return { items: [...filling].flatMap(([name, { text }]) => (text ? { tag: writeTag(name), address: text } : [])) };
  },
});

const preview = route({
  ...one,
  path: "/records/:menu/:id/mail/preview",
  summary: "A mail with its tags filled in; nothing is sent",
  readOnly: true,
  response: MailPreview,
  handle: async (context, { params, body }) =>
    previewMailing(context, await prepareMail(context, params.menu, params.id, body)),
});

const send = route({
  ...one,
  path: "/records/:menu/:id/mail",
  summary: "Queue a mail about a record, and log it as an Activity",
  response: Queued,
  status: 202,
  handle: async (context, { params, body }) =>
    queueMailing(context, await prepareMail(context, params.menu, params.id, body)),
});

const save = route({
  ...one,
  path: "/records/:menu/:id/mail/eml",
  summary: "A mail as an .eml file, logged as not sent",
  response: "file",
  handle: async (context, { params, body }) =>
    saveAsFiles(context, await prepareMail(context, params.menu, params.id, body)),
});

const previewBulk = route({
  ...bulk,
  path: "/records/:menu/bulk-email/preview",
  summary: "Who would get a bulk email, and its first messages; nothing is sent",
  readOnly: true,
  response: MailPreview,
  handle: async (context, { params, body }) =>
    previewMailing(context, await prepareBulkMail(context, params.menu, body)),
});

const sendBulk = route({
  ...bulk,
  path: "/records/:menu/bulk-email",
  summary: "Queue one message for each address among the records that a search finds",
  response: Queued,
  status: 202,
  handle: async (context, { params, body }) => queueMailing(context, await prepareToGo(context, params.menu, body)),
});

const saveBulk = route({
  ...bulk,
  path: "/records/:menu/bulk-email/eml",
  summary: "A bulk email as a ZIP of .eml files, logged as not sent",
  response: "file",
  handle: async (context, { params, body }) => saveAsFiles(context, await prepareToGo(context, params.menu, body)),
});

const results = route({
  method: "GET",
  path: "/mail/results/:id",
  summary: "What became of each message of a mail task",
  takes: signedIn("only the sender gets it, with the records named as they see them"),
  params: ById,
  response: MailResults,
  handle: (context, { params }) => listMailResults(context, params.id),
});

const logged = route({
  method: "GET",
  path: "/mail/log/:id",
  summary: "The mail behind an Activity, as far as the caller may see what went into it",
  takes: menuAction("detail", "activity"),
  params: ById,
  response: z.object({ mail: LoggedMail.nullable() }),
  handle: async (context, { params }) => ({ mail: await readLoggedMail(context, params.id) }),
});

const dropEmpty: Chore = { name: "drop empty mailings", everySeconds: 3600, run: ({ db }) => dropEmptyMailings(db) };

export const feature: Feature = {
  routes: [addresses, preview, send, save, previewBulk, sendBulk, saveBulk, results, logged],
  tasks: Object.values(MAIL_TASKS),
  chores: [dropEmpty],
};
