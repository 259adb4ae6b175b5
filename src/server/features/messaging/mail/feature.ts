import type { BulkMailDraft } from "../../../../model/api/messaging/mail.ts";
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
import { dropEmptyMailings, moveMails } from "./progress.ts";
import { listMailResults, readLoggedMail } from "./reading.ts";
import type { NewMailing } from "./start.ts";

const bodyLimit = (MAIL_FILES_LIMIT * 4) / 3 + BODY_LIMIT;

async function prepareForSending(context: Context, menu: string, draft: BulkMailDraft): Promise<NewMailing> {
  const mailing = await prepareBulkMail(context, menu, draft);
  if (mailing.addressees.some(({ skipped }) => !skipped)) return mailing;
  throw new Problem(409, "no-recipients", "None of these records has an address that you can see.");
}

const addresses = route("GET /records/:menu/:id/mail/addresses", {
  takes: menuAction("email"),
  async handle(context, { params: { menu, id } }) {
    const record = await readRecord(context, menu, id, "email");
    const filling = await fill(context, record, addressTags(context.workspace.catalog, menu), context.actor);
    return { items: [...filling].flatMap(([name, { text }]) => (text ? { tag: writeTag(name), address: text } : [])) };
  },
});

const preview = route("POST /records/:menu/:id/mail/preview", {
  takes: menuAction("email"),
  bodyLimit,
  readOnly: true,
  handle: async (context, { params, body }) =>
    previewMailing(context, await prepareMail(context, params.menu, params.id, body)),
});

const send = route("POST /records/:menu/:id/mail", {
  takes: menuAction("email"),
  bodyLimit,
  handle: async (context, { params, body }) =>
    queueMailing(context, await prepareMail(context, params.menu, params.id, body)),
});

const save = route("POST /records/:menu/:id/mail/eml", {
  takes: menuAction("email"),
  bodyLimit,
  handle: async (context, { params, body }) =>
    saveAsFiles(context, await prepareMail(context, params.menu, params.id, body)),
});

const previewBulk = route("POST /records/:menu/bulk-email/preview", {
  takes: menuAction("bulk-email"),
  bodyLimit,
  readOnly: true,
  handle: async (context, { params, body }) =>
    previewMailing(context, await prepareBulkMail(context, params.menu, body)),
});

const sendBulk = route("POST /records/:menu/bulk-email", {
  takes: menuAction("bulk-email"),
  bodyLimit,
  handle: async (context, { params, body }) =>
    queueMailing(context, await prepareForSending(context, params.menu, body)),
});

const saveBulk = route("POST /records/:menu/bulk-email/eml", {
  takes: menuAction("bulk-email"),
  bodyLimit,
  handle: async (context, { params, body }) =>
    saveAsFiles(context, await prepareForSending(context, params.menu, body)),
});

const results = route("GET /mail/results/:id", {
  takes: signedIn("only the sender gets it, with the records named as they see them"),
  handle: (context, { params }) => listMailResults(context, params.id),
});

const logged = route("GET /mail/log/:id", {
  takes: menuAction("detail", "activity"),
  handle: async (context, { params }) => ({ mail: await readLoggedMail(context, params.id) }),
});

const dropEmpty: Chore = { name: "drop empty mailings", everySeconds: 3600, run: ({ db }) => dropEmptyMailings(db) };

export const feature: Feature = {
  routes: [addresses, preview, send, save, previewBulk, sendBulk, saveBulk, results, logged],
  tasks: Object.values(MAIL_TASKS),
  chores: [dropEmpty],
  hooks: { afterMerge: moveMails },
};
