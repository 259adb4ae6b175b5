import { z } from "zod";
import { Id, Instant, Scope, Version } from "../common.ts";
import { DepartmentChange } from "../identity/departments.ts";
import { UserChange } from "../identity/users.ts";
import { AllGroups, GroupChange, NewGroup } from "./groups.ts";
import { Grant } from "./requests.ts";

/** A change to preview. Each kind has the same input as the route that would save it. */
export const Proposal = z.discriminatedUnion("kind", [
  z.strictObject({ kind: z.literal("add-group"), ...NewGroup.shape }),
  z.strictObject({ kind: z.literal("change-group"), ...GroupChange.shape, id: Id }),
  z.strictObject({ kind: z.literal("delete-group"), id: Id }),
  z.strictObject({ kind: z.literal("replace-groups"), groups: AllGroups }),
  z.strictObject({ kind: z.literal("change-user"), ...UserChange.omit({ password: true }).shape, id: Id }),
  z.strictObject({ kind: z.literal("change-department"), ...DepartmentChange.shape, id: Id }),
  z.strictObject({ kind: z.literal("roll-back"), revision: Version }),
  z.strictObject({ kind: z.literal("grant-request"), ...Grant.shape, id: Id }),
]);
export type Proposal = z.infer<typeof Proposal>;

export const Change = z.object({ user: z.string(), permission: z.string(), before: Scope, after: Scope });

/** One change of a permission's scope, with the number of people whom it affects. */
export const Shift = Change.omit({ user: true }).extend({
  isGain: z.boolean(),
  liftsDeny: z.boolean().describe("A gain for people whom a Deny held back."),
  people: z.int(),
});
export type Shift = z.infer<typeof Shift>;

/** The result of `diff`, with the people who get the same changes grouped into cohorts. */
export const Impact = z.object({
  gaining: z.int(),
  losing: z.int(),
  shifts: z.array(Shift),
  cohorts: z.array(z.object({ users: z.array(z.string()), shifts: z.array(z.int()).describe("Places in `shifts`.") })),
});
export type Impact = z.infer<typeof Impact>;

/** People who keep the Department scope while the departments that it reaches change. */
export const DepartmentShift = z.object({
  users: z.array(z.string()),
  gained: z.array(z.string()),
  lost: z.array(z.string()),
});
export type DepartmentShift = z.infer<typeof DepartmentShift>;

/** The changes of single rows, and beside them the changes in what people can really do. */
export const FullImpact = Impact.extend({
  inEffect: Impact.extend({ departments: z.array(DepartmentShift) }).describe(
    "The same for how far each action really reaches, counting the other rows that it takes.",
  ),
});
export type FullImpact = z.infer<typeof FullImpact>;

export const PreviewTime = z.object({
  at: Instant.optional().describe("When to judge timed members and users' dates. By default, now."),
});

const Names = z.array(z.string());

/** What a rollback cannot or does not take back: permissions by key, the rest by name. */
export const LeftOut = z.object({
  deletedDepartments: Names,
  retiredPermissions: Names,
  newPermissions: Names,
  newUsers: Names,
  newDepartments: Names,
  changedUsers: Names,
  movedDepartments: Names,
});
export type LeftOut = z.infer<typeof LeftOut>;

export const Preview = FullImpact.extend({
  basedOn: z.int(),
  leftOut: LeftOut.optional(),
  groups: z.object({ added: Names, changed: Names, deleted: Names }),
  later: z.array(z.string()).describe("The next times at which a membership or a user's dates alter what this does."),
});
export type Preview = z.infer<typeof Preview>;
