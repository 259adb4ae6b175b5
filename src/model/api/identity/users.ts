import { z } from "zod";
import { LANGUAGES } from "../../language.ts";
import { ById, CalendarDate, collection, EmailAddress, Id, ignoring, Name, Noted, Version } from "../common.ts";
import type { Contracts } from "../contract.ts";

export const UserType = z.enum(["admin", "standard"]);

/** The company's sign-in policy sets the minimum length. */
export const Password = z.string().max(1000);

export const User = z.object({
  id: z.string(),
  version: z.int(),
  name: z.string(),
  email: z.string(),
  type: UserType,
  active: z.boolean(),
  departments: z.array(z.string()).describe("The first is the primary one."),
  startDate: z.string().nullable(),
  endDate: z.string().nullable().describe("The last day with access, in the company's time zone."),
  language: z.enum(LANGUAGES).nullable(),
  hasPassword: z.boolean(),
  lastSignInAt: z.string().nullable(),
});
export type User = z.infer<typeof User>;

export const NewUser = z.strictObject({
  name: Name,
  email: EmailAddress,
  password: Password.optional(),
  type: UserType.optional(),
  active: z.boolean().optional(),
  departments: z.array(Id).max(100).optional(),
  startDate: CalendarDate.nullable().optional(),
  endDate: CalendarDate.nullable().optional(),
  language: z.enum(LANGUAGES).nullable().optional(),
});
export type NewUser = z.infer<typeof NewUser>;

export const UserChange = NewUser.partial().extend({ version: Version.optional() });
export type UserChange = z.infer<typeof UserChange>;

export const PasswordLink = z.object({ url: z.string(), expiresAt: z.string() });
export type PasswordLink = z.infer<typeof PasswordLink>;

export const userContracts = {
  "GET /users": {
    summary: "List the users",
    response: collection(User),
  },
  "GET /users/:id": {
    summary: "Read a user",
    params: ById,
    response: User,
  },
  "POST /users": {
    summary: "Add a user, who joins the Users group",
    body: NewUser,
    response: User,
    status: 201,
  },
  "PATCH /users/:id": {
    summary: "Change or deactivate a user",
    params: ById,
    query: Noted,
    body: UserChange.extend(ignoring("id", "hasPassword", "lastSignInAt")),
    response: User,
  },
  "POST /users/:id/password-link": {
    summary: "Make a one-time invitation or reset link",
    params: ById,
    response: PasswordLink,
    status: 201,
  },
  "DELETE /users/:id/sessions": {
    summary: "Sign a user out everywhere",
    params: ById,
  },
} satisfies Contracts;
