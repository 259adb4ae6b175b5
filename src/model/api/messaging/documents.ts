import { Id } from "../common.ts";
import type { Contracts } from "../contract.ts";
import { Attachment } from "../records/attachments.ts";
import { ByRecord } from "../records/records.ts";
import { DocumentPreview, TagWarning } from "./templates.ts";

const ByTemplate = ByRecord.extend({ template: Id });

export const documentContracts = {
  "GET /records/:menu/:id/documents/:template/preview": {
    summary: "The text of a document, and the tags that came out empty",
    params: ByTemplate,
    response: DocumentPreview,
  },
  "GET /records/:menu/:id/documents/:template": {
    summary: "Make a PDF or a DOCX; the header Sekisho-Empty-Tags names the tags that were withheld",
    params: ByTemplate,
    response: "file",
  },
  "POST /records/:menu/:id/documents/:template/attach": {
    summary: "Make a document and attach it to the record, which takes Edit and Detail too",
    params: ByTemplate,
    response: Attachment.extend({
      warnings: TagWarning.array(),
      sensitive: DocumentPreview.shape.sensitive.optional(),
      unprintable: DocumentPreview.shape.unprintable.optional(),
    }),
    status: 201,
  },
} satisfies Contracts;
