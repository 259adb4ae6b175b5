import { MAIL_FILES_LIMIT } from "../../../../model/mail.ts";
import { menuAction, signedIn } from "../../../core/requirements.ts";
import { readRecord } from "../../../guard/index.ts";
import { reauthorizer } from "../../../http/reauthorize.ts";
import { type AnyRoute, BODY_LIMIT, route } from "../../../http/route.ts";
import type { Feature } from "../../feature.ts";
import { listAddresses } from "./addresses.ts";
import { MAIL_TASKS, queueMailing } from "./deliver.ts";
import { saveAsFiles } from "./download.ts";
import { eraseFromMail } from "./erase.ts";
import { DOWNLOAD, prepareBulkMail, prepareMail, requireRecipients } from "./prepare.ts";
import { previewMailing } from "./preview.ts";
import { moveMails } from "./progress.ts";
import { listMailResults, readLoggedMail } from "./reading.ts";

const bodyLimit = (MAIL_FILES_LIMIT * 4) / 3 + BODY_LIMIT;

const addresses = route("GET /records/:menu/:id/mail/addresses", {
  takes: menuAction("email"),
  handle: async (context, { params }) =>
    listAddresses(context, await readRecord(context, params.menu, params.id, "email")),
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

const save: AnyRoute = route("POST /records/:menu/:id/mail/eml", {
  takes: menuAction("email"),
  bodyLimit,
  handle: (context, { params, body, http }) =>
    saveAsFiles(reauthorizer(context, save, http), (current) => prepareMail(current, params.menu, params.id, body)),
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
    queueMailing(context, requireRecipients(await prepareBulkMail(context, params.menu, body))),
});

const saveBulk: AnyRoute = route("POST /records/:menu/bulk-email/eml", {
  takes: menuAction(DOWNLOAD),
  bodyLimit,
  handle: (context, { params, body, http }) =>
    saveAsFiles(reauthorizer(context, saveBulk, http), (current) => prepareBulkMail(current, params.menu, body)),
});

const results = route("GET /mail/results/:id", {
  takes: signedIn("only the sender gets it, with the records named as they see them"),
  handle: (context, { params }) => listMailResults(context, params.id),
});

const logged = route("GET /mail/log/:id", {
  takes: menuAction("detail", "activity"),
  handle: async (context, { params }) => ({ mail: await readLoggedMail(context, params.id) }),
});

export const feature: Feature = {
  routes: [addresses, preview, send, save, previewBulk, sendBulk, saveBulk, results, logged],
  tasks: Object.values(MAIL_TASKS),
  hooks: { afterMerge: moveMails, beforeErase: eraseFromMail },
};
