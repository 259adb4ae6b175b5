import { z } from "zod";
import { collection, Id, Instant } from "../common.ts";
import type { Contracts } from "../contract.ts";
import { ByRecord, RecordView } from "../records/records.ts";

export const ShareLevel = z.enum(["view", "edit"]);

export const ShareInput = z.strictObject({
  level: ShareLevel,
  until: Instant.max(40)
    .nullable()
    .optional()
    .describe("The share ends at this instant. Without it, when someone ends it."),
});
export type ShareInput = z.infer<typeof ShareInput>;

export const ShareView = z.object({
  user: z.string(),
  level: ShareLevel,
  until: z.string().nullable(),
  giver: z.string(),
  createdAt: z.string(),
  gives: z.array(z.string()).describe("The actions that the share brings to this record."),
  lacks: z
    .array(z.string())
    .describe("The level's other actions: the giver lacked them, or the user holds them nowhere."),
  canEnd: z.boolean().describe("Whether the caller may end it."),
});
export type ShareView = z.infer<typeof ShareView>;

export const ConfidentialPreview = z.object({
  losing: z.array(z.string()).describe("The users who see the record now, and would not."),
  ownersBelow: z
    .array(z.string())
    .describe("Those who would lose a record of theirs under it, of the records that the caller sees."),
  shares: z.array(ShareView).describe("These stay."),
});
export type ConfidentialPreview = z.infer<typeof ConfidentialPreview>;

const ByShare = ByRecord.extend({ user: Id });

export const sharingContracts = {
  "GET /records/:menu/:id/shares": {
    summary: "Who a record is shared with",
    params: ByRecord,
    response: collection(ShareView),
  },
  "PUT /records/:menu/:id/shares/:user": {
    summary: "Lend a record to a colleague, or change that share",
    params: ByShare,
    body: ShareInput,
    response: ShareView,
  },
  "DELETE /records/:menu/:id/shares/:user": {
    summary: "End a share, as its giver, the record's owner or an administrator",
    params: ByShare,
  },
  "GET /records/:menu/:id/confidential": {
    summary: "Who would lose a record if it were made confidential",
    params: ByRecord,
    response: ConfidentialPreview,
  },
  "PUT /records/:menu/:id/confidential": {
    summary: "Make a record confidential or open it again, which unlike PATCH takes no Edit",
    params: ByRecord,
    body: z.strictObject({ confidential: z.boolean() }),
    response: RecordView,
  },
} satisfies Contracts;
