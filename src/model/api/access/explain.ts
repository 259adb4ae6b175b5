import { z } from "zod";
import { OBSTACLES, WAYS_IN } from "../../record-reasons.ts";
import { AllowScope, ById, collection, Id, Scope } from "../common.ts";
import type { Contracts } from "../contract.ts";
import { ByRecord } from "../records/records.ts";

const period = { from: z.string().optional(), until: z.string().optional() };

export const Via = z.discriminatedUnion("kind", [
  z.object({ kind: z.literal("user"), ...period }),
  z.object({
    kind: z.literal("department"),
    department: z.string(),
    path: z.array(z.string()).describe("From the user's own department up to the one that the group lists."),
    ...period,
  }),
]);

export const Membership = z.object({ group: z.string(), via: z.array(Via) });

export const Explanation = z.object({
  allowed: z.boolean(),
  scope: Scope,
  reason: z.string(),
  allowedBy: z.array(Membership.extend({ scope: AllowScope })),
  deniedBy: z.array(Membership),
});

/** The engine's explanation of one permission, and its effective scope given the others that its action requires. */
export const Decision = Explanation.extend({
  user: z.string(),
  permission: z.string(),
  effective: Scope.describe("How far the action really reaches."),
  limitedBy: z.string().optional().describe("The permission that holds `effective` below `scope`."),
  onRecord: z
    .enum([...WAYS_IN, ...OBSTACLES])
    .optional()
    .describe("In an answer about one record: why the action reaches it, or why not."),
});
export type Decision = z.infer<typeof Decision>;

const GroupNames = z.record(z.string(), z.string()).describe("The name of each group, by id.");

export const UserAccess = collection(Decision).extend({ groups: z.array(Membership), groupNames: GroupNames });
export type UserAccess = z.infer<typeof UserAccess>;

export const Holders = collection(Decision).extend({ groupNames: GroupNames });
export type Holders = z.infer<typeof Holders>;

export const HoldersQuery = z.object({
  q: z.string().max(200).default("").describe("Only users whose names hold these words."),
  limit: z.coerce.number().int().min(1).max(500).default(50),
  cursor: z
    .string()
    .regex(/^\d{1,9}$/)
    .optional(),
});
export type HoldersQuery = z.infer<typeof HoldersQuery>;

export const explainContracts = {
  "GET /users/:id/access/:permission": {
    summary: "Explain one decision, as the library does",
    params: z.object({ id: Id, permission: Id }),
    response: Explanation,
  },
  "GET /users/:id/access": {
    summary: "Every decision about a user, with its reasons",
    params: ById,
    response: UserAccess,
  },
  "GET /access/:permission": {
    summary: "Everyone who can use a permission, and why",
    params: z.object({ permission: Id }),
    query: HoldersQuery,
    response: Holders,
  },
  "GET /records/:menu/:id/access": {
    summary: "Everyone who can do an action to a record that the caller sees, and why",
    params: ByRecord,
    query: HoldersQuery.extend({ action: Id.default("detail") }),
    response: Holders,
  },
  "GET /records/:menu/:id/access/:user": {
    summary: "What a user can do to a record that the caller sees, and why",
    params: ByRecord.extend({ user: Id }),
    response: collection(Decision.extend({ action: z.string() })),
  },
  "GET /access-matrix": {
    summary: "What every user can do with every permission, as XLSX",
    response: "file",
  },
} satisfies Contracts;
