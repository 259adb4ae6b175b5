import { z } from "zod";
import { LANGUAGES } from "../../language.ts";
import { EmailAddress, Name, TimeZone } from "../common.ts";
import type { Contracts } from "../contract.ts";
import { Password } from "../identity/users.ts";
import { CompanyChange } from "./company.ts";

export const SetupStatus = z.object({ needed: z.boolean(), language: z.enum(LANGUAGES), minPasswordLength: z.int() });
export type SetupStatus = z.infer<typeof SetupStatus>;

export const SetupRequest = z.strictObject({
  token: z.string().max(200),
  company: Name,
  name: Name,
  email: EmailAddress,
  password: Password,
  language: z.enum(LANGUAGES).default("en"),
  timeZone: TimeZone.default("UTC"),
  ...CompanyChange.pick({ currency: true, phoneRegion: true }).shape,
  sample: z.boolean().default(false).describe("Also load the sample company."),
});

/** Its password is generated, and shown this once. */
export const SampleSignIn = z.object({
  name: z.string(),
  email: z.string(),
  password: z.string(),
  role: z.enum(["administrator", "manager", "consultant", "accounting", "temporary"]),
});
export type SampleSignIn = z.infer<typeof SampleSignIn>;

export const SetupResult = z.object({ signIns: z.array(SampleSignIn) });
export type SetupResult = z.infer<typeof SetupResult>;

export const setupContracts = {
  "GET /setup": {
    summary: "Whether the company has been set up, its language and its shortest password",
    response: SetupStatus,
  },
  "POST /setup": {
    summary: "Create the company and its first administrator with the set-up link's token",
    body: SetupRequest,
    response: SetupResult,
    status: 201,
  },
} satisfies Contracts;
