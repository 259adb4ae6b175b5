import { z } from "zod";
import { WAYS_IN } from "../../record-reasons.ts";
import { ById, collection, Id, Instant } from "../common.ts";
import type { Contracts } from "../contract.ts";
import { ByRecord, Link, RecordView } from "../records/records.ts";
import { HoldersQuery } from "./explain.ts";

export const ShareLevel = z.enum(["view", "edit"]);

export const ShareInput = z.strictObject({
  level: ShareLevel,
  until: Instant.max(40)
    .nullable()
    .optional()
    .describe("The share ends at this instant. Without it, when someone ends it."),
  along: z
    .boolean()
    .optional()
    .describe("Also lends the Person's Resumes or the Job's Processes that the caller may share. False ends those."),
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
  keptOut: z.boolean().describe("A confidential record above this one keeps the user out, so the share gives nothing."),
  along: z.int().describe("How many records that the caller sees were lent along with it."),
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

export const RecordPeople = collection(
  z.object({ user: z.string(), way: z.enum(WAYS_IN), canEdit: z.boolean() }),
).extend({
  along: z
    .object({ menu: z.string(), count: z.int() })
    .optional()
    .describe("The records that the caller could lend along with this one."),
});
export type RecordPeople = z.infer<typeof RecordPeople>;

export const ListedShare = ShareView.pick({
  user: true,
  level: true,
  until: true,
  giver: true,
  createdAt: true,
}).extend({
  menu: z.string(),
  id: z.string().describe("The record's."),
  record: Link,
});
export type ListedShare = z.infer<typeof ListedShare>;

export const SharesQuery = HoldersQuery.omit({ q: true }).extend({ giver: Id.optional(), user: Id.optional() });
export type SharesQuery = z.infer<typeof SharesQuery>;

/** All that an administrator is told of a confidential record that nobody can open. */
export const StrandedRecord = z.object({ id: z.string(), menu: z.string(), owner: z.string(), createdAt: z.string() });
export type StrandedRecord = z.infer<typeof StrandedRecord>;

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
    query: z.object({ giver: Id.optional().describe("Only this giver's share, where several have lent the record.") }),
  },
  "GET /records/:menu/:id/people": {
    summary: "Who can open a record and why, for someone who may share it",
    params: ByRecord,
    query: HoldersQuery,
    response: RecordPeople,
  },
  "GET /shares": {
    summary: "Every live share, newest first, with the titles of the records that the caller sees",
    query: SharesQuery,
    response: collection(ListedShare),
  },
  "GET /stranded-records": {
    summary: "The confidential records whose people have all left, without their titles",
    response: collection(StrandedRecord),
  },
  "POST /stranded-records/:id/handover": {
    summary: "Give such a record to a new owner, who cannot be the caller",
    params: ById,
    body: z.strictObject({ to: Id }),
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
