import { ATTACHMENT_LIMIT } from "../../../../model/http.ts";
import { menuAction } from "../../../core/requirements.ts";
import { addAttachment, listAttachments, readAttachment, removeAttachment } from "../../../guard/index.ts";
import { route } from "../../../http/route.ts";
import type { Feature } from "../../feature.ts";

const list = route("GET /records/:menu/:id/attachments", {
  takes: menuAction("detail"),
  handle: async (context, { params }) => ({ items: await listAttachments(context, params.menu, params.id) }),
});

const download = route("GET /records/:menu/:id/attachments/:file", {
  takes: menuAction("detail"),
  async handle(context, { params }) {
    const { name, content } = await readAttachment(context, params.menu, params.id, params.file);
    // Whatever the file claims to be, a browser only saves it.
    return { filename: name, type: "application/octet-stream", body: content };
  },
});

const upload = route("POST /records/:menu/:id/attachments", {
  takes: menuAction("edit"),
  bodyLimit: ATTACHMENT_LIMIT,
  handle: (context, { params, query, body }) =>
    addAttachment(context, params.menu, params.id, { name: query.filename.normalize("NFC"), content: body }),
});

const remove = route("DELETE /records/:menu/:id/attachments/:file", {
  takes: menuAction("edit"),
  handle: (context, { params }) => removeAttachment(context, params.menu, params.id, params.file),
});

export const feature: Feature = { routes: [list, download, upload, remove] };
