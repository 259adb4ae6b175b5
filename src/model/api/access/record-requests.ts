import { z } from "zod";
import { ById, collection, Id, Instant } from "../common.ts";
import type { Contracts } from "../contract.ts";
import { ByRecord, RecordName } from "../records/records.ts";
import { OwnAccessRequest, Refusal } from "./requests.ts";
import { ShareLevel } from "./sharing.ts";

export const NewRecordRequest = z.strictObject({
  level: ShareLevel,
  days: z.int().min(1).max(365).default(7).describe("How long the share is to last, from when it is granted."),
  reason: z.string().trim().max(500).default(""),
});
export type NewRecordRequest = z.infer<typeof NewRecordRequest>;

/** What is left out is as the request asked. */
export const RecordGrant = z.strictObject({ level: ShareLevel.optional(), until: Instant.max(40).optional() });
export type RecordGrant = z.infer<typeof RecordGrant>;

export const RecordRequest = OwnAccessRequest.omit({ permission: true, from: true }).extend({
  record: RecordName,
  owner: z.string().describe("The record's present owner, who answers it."),
  level: ShareLevel,
  days: z.int(),
  unread: z.boolean().describe("It has been answered, and the user who asked has not looked yet."),
});
export type RecordRequest = z.infer<typeof RecordRequest>;

export const recordRequestContracts = {
  "POST /records/:menu/:id/requests": {
    summary: "Ask the owner of a record that you see to lend it to you",
    params: ByRecord,
    body: NewRecordRequest,
    response: RecordRequest,
    status: 201,
  },
  "GET /me/record-requests": {
    summary: "The requests that wait for your answer, then your own latest, for the records that you see",
    query: z.object({
      record: Id.optional(),
      news: z.stringbool().optional().describe("Of your own, only those with an answer that you have not read."),
    }),
    response: collection(RecordRequest),
  },
  "POST /me/record-requests/read": {
    summary: "Mark the answers to some of your requests as read",
    body: z.strictObject({ ids: z.array(Id).max(500) }),
  },
  "DELETE /me/record-requests/:id": {
    summary: "Withdraw a pending request for a record",
    params: ById,
  },
  "POST /me/record-requests/:id/grant": {
    summary: "Grant a request for a record of yours, as a share with an end",
    params: ById,
    body: RecordGrant,
    response: RecordRequest,
  },
  "POST /me/record-requests/:id/decline": {
    summary: "Decline a request for a record of yours",
    params: ById,
    body: Refusal,
    response: RecordRequest,
  },
} satisfies Contracts;
