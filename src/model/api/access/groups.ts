import { z } from "zod";
import { AllowScope, ById, collection, Id, Instant, Name, Noted, Version } from "../common.ts";
import type { Contracts } from "../contract.ts";

const time = Instant.max(40).optional();
export const Period = z.object({ from: time, until: time });
const period = Period.shape;

export const Member = z.union(
  [z.strictObject({ user: Id, ...period }), z.strictObject({ department: Id, ...period })],
  {
    error: "expected { user } or { department }, with optional from and until times",
  },
);
export type Member = z.infer<typeof Member>;

export const Group = z.strictObject({
  id: Id,
  name: Name,
  description: z.string().max(2000),
  version: Version,
  members: z.array(Member).max(50_000),
  allow: z.record(z.string(), AllowScope),
  deny: z.array(Id),
});
export type Group = z.infer<typeof Group>;

export const GroupChange = Group.partial();
export type GroupChange = z.infer<typeof GroupChange>;

export const NewGroup = GroupChange.extend({ name: Name });
export type NewGroup = z.infer<typeof NewGroup>;

/** The complete new list of groups. An omitted member of a group becomes empty, but an omitted description is kept. */
export const AllGroups = z.array(NewGroup).max(2000);

export const GroupSummary = z.object({
  id: z.string(),
  name: z.string(),
  people: z.int().describe("The active users and apps who are in it at present, directly or through a department."),
  hasDeny: z.boolean(),
});
export type GroupSummary = z.infer<typeof GroupSummary>;

export const BasedOn = Version.optional().describe("From the preview. If any setting has changed since, 409.");

export const groupContracts = {
  "GET /groups": {
    summary: "List the security groups",
    response: collection(Group),
  },
  "GET /groups/:id": {
    summary: "Read a security group",
    params: ById,
    response: Group,
  },
  "POST /groups": {
    summary: "Add a security group",
    query: Noted,
    body: NewGroup,
    response: Group,
    status: 201,
  },
  "PATCH /groups/:id": {
    summary: "Change a security group; each part that is named is replaced whole",
    params: ById,
    query: Noted,
    body: GroupChange,
    response: Group,
  },
  "DELETE /groups/:id": {
    summary: "Delete a security group",
    params: ById,
    query: Noted,
  },
  "PUT /groups": {
    summary: "Replace all of the security groups; those that are not listed are deleted",
    query: Noted,
    body: z.strictObject({ groups: AllGroups, basedOn: BasedOn }),
    response: collection(Group),
  },
  "GET /group-summaries": {
    summary: "List the security groups without their members and boxes",
    query: z.object({ allowing: Id.optional().describe("Only those with Allow ticked on this permission.") }),
    response: collection(GroupSummary),
  },
} satisfies Contracts;
