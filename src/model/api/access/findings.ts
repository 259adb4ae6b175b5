import { z } from "zod";
import { collection } from "../common.ts";
import type { Contracts } from "../contract.ts";
import { GroupChange } from "./groups.ts";

export const Finding = z.object({
  kind: z.enum(["side-door", "cancelled-allow", "no-group", "closed-menu", "empty-group", "unused", "new-rows"]),
  group: z.object({ id: z.string(), name: z.string() }).describe("The group to change."),
  permissions: z.array(z.string()).describe("The rows that it is about."),
  closed: z.string().optional().describe("For a side door: the permission that it gets around."),
  people: z.int(),
  users: z.array(z.string()).describe("The first few of `people`, or all of them where the fix adds them."),
  fix: z
    .enum(["tick-deny", "clear-allow", "clear-deny", "tick-allow", "add-users", "delete-group", "review"])
    .describe("What to do in `group` with `permissions` or `users`. With `review`, it takes a person's judgement."),
});
export type Finding = z.infer<typeof Finding>;

export const findingContracts = {
  "GET /findings": {
    summary: "List what looks like a mistake in the groups, each with its fix",
    response: collection(Finding),
  },
  "POST /findings/preview": {
    summary: "The findings of one group as it would be; saves nothing",
    body: GroupChange,
    response: collection(Finding),
  },
} satisfies Contracts;
