import { z } from "zod";
import { collection, Id } from "../common.ts";
import type { Contracts } from "../contract.ts";
import { ByRecord } from "./records.ts";

export const Attachment = z.object({
  id: z.string(),
  name: z.string(),
  size: z.int(),
  createdAt: z.string(),
  createdBy: z.string(),
});
export type Attachment = z.infer<typeof Attachment>;

const ByFile = ByRecord.extend({ file: Id });

export const attachmentContracts = {
  "GET /records/:menu/:id/attachments": {
    summary: "List a record's attachments",
    params: ByRecord,
    response: collection(Attachment),
  },
  "GET /records/:menu/:id/attachments/:file": {
    summary: "Download an attachment",
    params: ByFile,
    response: "file",
  },
  "POST /records/:menu/:id/attachments": {
    summary: "Attach a file of up to 25 MB",
    params: ByRecord,
    query: z.object({ filename: z.string().trim().min(1).max(255) }),
    body: "file",
    response: Attachment,
    status: 201,
  },
  "DELETE /records/:menu/:id/attachments/:file": {
    summary: "Remove an attachment for good",
    params: ByFile,
  },
} satisfies Contracts;
