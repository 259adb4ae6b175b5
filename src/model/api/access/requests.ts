import { z } from "zod";
import { ById, collection, Id, Noted } from "../common.ts";
import type { Contracts } from "../contract.ts";
import { Period } from "./groups.ts";

const Words = z.string().trim().max(500);

export const NewAccessRequest = z.strictObject({ permission: Id, reason: Words.min(1) });
export type NewAccessRequest = z.infer<typeof NewAccessRequest>;

/** Without `from` it starts at once, and without `until` it has no end. */
export const Grant = z.strictObject({ group: Id, ...Period.shape });
export type Grant = z.infer<typeof Grant>;

export const Refusal = z.strictObject({ answer: Words.optional().describe("Shown to the user who asked.") });

/** As the user who asked sees it: groups are the administrators' business. */
export const OwnAccessRequest = z.object({
  id: z.string(),
  user: z.string(),
  permission: z.string(),
  reason: z.string(),
  state: z.enum(["pending", "granted", "declined", "withdrawn"]),
  createdAt: z.string(),
  decidedBy: z.string().nullable(),
  decidedAt: z.string().nullable(),
  answer: z.string().nullable(),
  from: z.string().nullable(),
  until: z.string().nullable(),
});
export type OwnAccessRequest = z.infer<typeof OwnAccessRequest>;

const NamedGroup = z.object({ id: z.string(), name: z.string() });

export const AccessRequest = OwnAccessRequest.extend({
  group: NamedGroup.nullable().describe("The one that it was granted through, while that exists."),
  deniedBy: z
    .array(NamedGroup.extend({ permission: z.string().optional().describe("The denied row, if it is another.") }))
    .describe("The user's groups that at present deny the permission, or another that its action takes."),
});
export type AccessRequest = z.infer<typeof AccessRequest>;

export const requestContracts = {
  "POST /me/access-requests": {
    summary: "Ask the administrators for a permission",
    body: NewAccessRequest,
    response: OwnAccessRequest,
    status: 201,
  },
  "GET /me/access-requests": {
    summary: "List your latest requests for access",
    query: z.object({ permission: Id.optional() }),
    response: collection(OwnAccessRequest),
  },
  "DELETE /me/access-requests/:id": {
    summary: "Withdraw a pending request of your own",
    params: ById,
  },
  "GET /access-requests": {
    summary: "List the pending requests, oldest first, or the decided ones, newest first",
    query: z.object({
      state: z.enum(["pending", "decided"]).default("pending"),
      limit: z.coerce.number().int().min(0).max(500).default(100),
    }),
    response: collection(AccessRequest),
  },
  "POST /access-requests/:id/grant": {
    summary: "Grant a request by putting its user into a group for a period",
    params: ById,
    query: Noted,
    body: Grant,
    response: AccessRequest,
  },
  "POST /access-requests/:id/decline": {
    summary: "Decline a request",
    params: ById,
    body: Refusal,
    response: AccessRequest,
  },
} satisfies Contracts;
