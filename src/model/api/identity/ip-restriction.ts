import { z } from "zod";
import { Id } from "../common.ts";
import type { Contracts } from "../contract.ts";

export const IpRestriction = z.strictObject({
  enabled: z.boolean(),
  entries: z
    .array(
      z.strictObject({
        range: z.string().trim().min(1).max(100).describe("An address, a CIDR block, or first-last."),
        label: z.string().trim().max(200).optional(),
      }),
    )
    .max(500),
  namedUsers: z
    .array(Id)
    .max(5000)
    .optional()
    .describe("Let in from anywhere, if they use two-step sign-in. Left out of a PUT, they stay as they are."),
});
export type IpRestriction = z.infer<typeof IpRestriction>;

export const IpStatus = z.object({
  address: z.string().nullable().describe("The caller's address, as the server sees it."),
  untrustedProxy: z.boolean().describe("The request was forwarded by a proxy that is not in --trust-proxy."),
  twoStepUsers: z.array(z.string()),
});
export type IpStatus = z.infer<typeof IpStatus>;

export const ipRestrictionContracts = {
  "GET /settings/ip-restriction": {
    summary: "Read the IP address restriction",
    response: IpRestriction,
  },
  "PUT /settings/ip-restriction": {
    summary: "Replace the IP address restriction, unless that would shut the caller out",
    body: IpRestriction,
    response: IpRestriction,
  },
  "GET /settings/ip-restriction/status": {
    summary: "The caller's address as the server sees it, and the users who have two-step sign-in",
    response: IpStatus,
  },
} satisfies Contracts;
