import { z } from "zod";
import { collection, Id } from "../../../../model/api/common.ts";
import { Attachment } from "../../../../model/api/records/attachments.ts";
import { ByRecord } from "../../../../model/api/records/records.ts";
import { ATTACHMENT_LIMIT } from "../../../../model/http.ts";
import { menuAction } from "../../../core/requirements.ts";
import { addAttachment, listAttachments, readAttachment, removeAttachment } from "../../../guard/index.ts";
import { route } from "../../../http/route.ts";
import type { Feature } from "../../feature.ts";

const ByFile = ByRecord.extend({ file: Id });

const list = route({
  method: "GET",
  path: "/records/:menu/:id/attachments",
  summary: "List a record's attachments",
  takes: menuAction("detail"),
  params: ByRecord,
  response: collection(Attachment),
  handle: async (context, { params }) => ({ items: await listAttachments(context, params.menu, params.id) }),
});

const download = route({
  method: "GET",
  path: "/records/:menu/:id/attachments/:file",
  summary: "Download an attachment",
  takes: menuAction("detail"),
  params: ByFile,
  response: "file",
  async handle(context, { params }) {
    const { name, content } = await readAttachment(context, params.menu, params.id, params.file);
    // Whatever the file claims to be, a browser only saves it.
    return { filename: name, type: "application/octet-stream", body: content };
  },
});

const upload = route({
  method: "POST",
  path: "/records/:menu/:id/attachments",
  summary: "Attach a file of up to 25 MB",
  takes: menuAction("edit"),
  params: ByRecord,
  query: z.object({ filename: z.string().trim().min(1).max(255) }),
  body: "file",
  bodyLimit: ATTACHMENT_LIMIT,
  response: Attachment,
  status: 201,
  handle: (context, { params, query, body }) =>
    addAttachment(context, params.menu, params.id, { name: query.filename.normalize("NFC"), content: body }),
});

const remove = route({
  method: "DELETE",
  path: "/records/:menu/:id/attachments/:file",
  summary: "Remove an attachment for good",
  takes: menuAction("edit"),
  params: ByFile,
  handle: (context, { params }) => removeAttachment(context, params.menu, params.id, params.file),
});

export const feature: Feature = { routes: [list, download, upload, remove] };
