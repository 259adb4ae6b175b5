import { z } from "zod";
import { AllowScope, Id, Instant, Name, Version } from "../common.ts";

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

/** Every group, as they are to be. A part that is left out is blank, except that a description is kept. */
export const AllGroups = z.array(NewGroup).max(2000);

export const GroupSummary = z.object({
  id: z.string(),
  name: z.string(),
  people: z.int().describe("The active users and apps who are in it at present, directly or through a department."),
  hasDeny: z.boolean(),
});
export type GroupSummary = z.infer<typeof GroupSummary>;

/** The query of a route that changes the policy. */
export const Noted = z.object({ note: z.string().trim().max(500).optional().describe("Why, for the history.") });
