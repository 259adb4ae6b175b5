import { audit } from "../../../core/audit.ts";
import { type Context, inTransaction } from "../../../core/context.ts";
import { menuAction } from "../../../core/requirements.ts";
import { addAttachment } from "../../../guard/index.ts";
import { route } from "../../../http/route.ts";
import type { Feature } from "../../feature.ts";
import { disclosed, sensitiveTags, warningsOf } from "../tags/write.ts";
import { fileNameOf, type Merged, mergeDocument, previewOf } from "./merge.ts";

const takes = menuAction("document");
const MAX_IN_HEADER = 50;

function auditDocument(context: Context, { record, template, filling }: Merged, as: string): Promise<void> {
  const detail = { template: template.id, as };
  return audit(context, { action: `${record.menu}.document`, ...disclosed([record], [filling]), detail });
}

const preview = route("GET /records/:menu/:id/documents/:template/preview", {
  takes,
  async handle(context, { params }) {
    const merged = await mergeDocument(context, params.menu, params.id, params.template);
    await auditDocument(context, merged, "preview");
    return previewOf(merged);
  },
});

const download = route("GET /records/:menu/:id/documents/:template", {
  takes,
  async handle(context, { params, http }) {
    const merged = await mergeDocument(context, params.menu, params.id, params.template);
    const body = await merged.content();
    await auditDocument(context, merged, "download");
    const notices = {
      "sekisho-empty-tags": warningsOf([merged.filling]).map(({ tag }) => tag),
      "sekisho-unprintable": merged.unprintable.map((character) => character.toWellFormed()),
    };
    for (const [header, items] of Object.entries(notices))
      if (items.length > 0) http.reply.header(header, items.slice(0, MAX_IN_HEADER).map(encodeURIComponent).join(", "));
    return { filename: merged.filename, type: merged.type, body };
  },
});

const attach = route("POST /records/:menu/:id/documents/:template/attach", {
  takes,
  async handle(context, { params }) {
    const merged = await mergeDocument(context, params.menu, params.id, params.template);
    const { record, template, filling, unprintable } = merged;
    // The name stays in the timeline after the file has gone, so it holds no value at all.
    const file = { name: fileNameOf(template), content: await merged.content() };
    const sources = disclosed([], [filling]).records.filter((id) => id !== record.id);
    return inTransaction(context, async (open) => {
      await auditDocument(open, merged, "attachment");
      const attachment = await addAttachment(open, params.menu, params.id, file, sources);
      return { ...attachment, warnings: warningsOf([filling]), sensitive: sensitiveTags(record, filling), unprintable };
    });
  },
});

export const feature: Feature = { routes: [preview, download, attach] };
