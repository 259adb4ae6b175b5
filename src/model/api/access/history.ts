import { z } from "zod";
import { AllowScope, ById, collection, Instant, Noted } from "../common.ts";
import type { Contracts } from "../contract.ts";
import { UserType } from "../identity/users.ts";
import { Decision } from "./explain.ts";
import { BasedOn, Member } from "./groups.ts";
import { FullImpact, LeftOut } from "./previews.ts";

/** History stores the policy as separately versioned parts. Each membership is a part, separate from its group. */
const PARTS = {
  group: z.object({
    name: z.string(),
    description: z.string(),
    allow: z.record(z.string(), AllowScope),
    deny: z.array(z.string()),
  }),
  member: z.object({ group: z.string(), member: Member }),
  user: z.object({
    name: z.string(),
    type: UserType,
    active: z.boolean(),
    departments: z.array(z.string()),
    startDate: z.string().nullable(),
    endDate: z.string().nullable(),
  }),
  department: z.object({ name: z.string(), parent: z.string().nullable() }),
  permission: z.object({
    listField: z.boolean().optional().describe("On a protected field's View: whether Search/List shows the field."),
    filteredBy: z.array(z.string()).optional().describe("On a preset's Search/List: its protected filter fields."),
  }),
};
export type PartKind = keyof typeof PARTS;
export type Part<Kind extends PartKind> = z.infer<(typeof PARTS)[Kind]>;

function edit<Kind extends PartKind>(kind: Kind) {
  const value: z.ZodType<Part<Kind> | null> = (PARTS[kind] as z.ZodType).nullable() as z.ZodType<Part<Kind> | null>;
  return z.object({ kind: z.literal(kind), id: z.string(), before: value, after: value });
}

/** A part before and after a revision. It is null where the part did not exist. */
export const Edit = z.discriminatedUnion("kind", [
  edit("group"),
  edit("member"),
  edit("user"),
  edit("department"),
  edit("permission"),
]);
export type Edit = z.infer<typeof Edit>;

export const Revision = z.object({
  number: z.int(),
  at: z.string(),
  author: z.string().nullable().describe("Null for the server itself or a command on its machine."),
  note: z.string().nullable(),
  restores: z.int().nullable().describe("The revision that the groups were rolled back to."),
  edits: z.array(Edit).describe("The first of `editCount`."),
  editCount: z.int(),
});
export type Revision = z.infer<typeof Revision>;

export const LastNames = z
  .object({ group: z.record(z.string(), z.string()), department: z.record(z.string(), z.string()) })
  .describe("The last name of every group and department by its id, deleted ones included.");
export type LastNames = z.infer<typeof LastNames>;

export const RevisionPage = collection(Revision).extend({ names: LastNames });
export type RevisionPage = z.infer<typeof RevisionPage>;

export const RevisionDetail = Revision.extend({ impact: FullImpact });
export type RevisionDetail = z.infer<typeof RevisionDetail>;

const GroupNames = z.array(z.string()).describe("The groups' names at the time.");

export const PastAccess = z.object({
  revision: z.int().nullable().describe("The one in force then. Null before the first."),
  status: z.enum(["unknown", "inactive", "active"]),
  groups: GroupNames,
  items: z.array(
    Decision.pick({ permission: true, scope: true, effective: true, limitedBy: true }).extend({
      allowedBy: GroupNames,
      deniedBy: GroupNames,
    }),
  ),
});
export type PastAccess = z.infer<typeof PastAccess>;

export const historyContracts = {
  "GET /policy/revisions": {
    summary: "List the revisions of the policy, newest first",
    query: z.object({ cursor: z.coerce.number().int().min(0).max(1e9).optional() }),
    response: RevisionPage,
  },
  "GET /policy/revisions/:id": {
    summary: "Read a revision, with who gained and lost what by it",
    params: ById,
    response: RevisionDetail,
  },
  "POST /policy/revisions/:id/roll-back": {
    summary: "Roll the groups back to a revision, as a new revision",
    params: ById,
    query: Noted,
    body: z.strictObject({ basedOn: BasedOn }),
    response: z.object({ leftOut: LeftOut }),
  },
  "GET /users/:id/past-access": {
    summary: "What a user could do at an instant",
    params: ById,
    query: z.object({ at: Instant }),
    response: PastAccess,
  },
} satisfies Contracts;
