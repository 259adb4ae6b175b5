import { z } from "zod";
import { LANGUAGES } from "../../language.ts";
import { Name, TimeZone } from "../common.ts";
import type { Contracts } from "../contract.ts";

export const CompanyProfile = z.object({
  name: z.string(),
  address: z.string(),
  language: z.enum(LANGUAGES).describe("For users who have not chosen their own."),
  timeZone: z.string(),
  currency: z.string().describe("An ISO 4217 code. Changing it converts no amount."),
  phoneRegion: z.string().describe("The country of phone numbers that are written without a country code."),
  logo: z.string().nullable().describe("Changes with the logo, which is at /settings/company/logo. Null without one."),
});
export type CompanyProfile = z.infer<typeof CompanyProfile>;

export const CompanyChange = z
  .strictObject({
    name: Name,
    address: z.string().trim().max(1000),
    language: z.enum(LANGUAGES),
    timeZone: TimeZone,
    currency: z.string().max(3).toUpperCase(),
    phoneRegion: z.string().max(2).toUpperCase(),
  })
  .partial();
export type CompanyChange = z.infer<typeof CompanyChange>;

export const companyContracts = {
  "GET /settings/company": {
    summary: "Read the company profile",
    response: CompanyProfile,
  },
  "PATCH /settings/company": {
    summary: "Change the company profile",
    body: CompanyChange,
    response: CompanyProfile,
  },
  "GET /settings/company/logo": {
    summary: "The company's logo",
    response: "file",
  },
  "PUT /settings/company/logo": {
    summary: "Set the logo: a PNG or JPEG of up to 1 MB and 2,000 pixels a side",
    body: "file",
    response: CompanyProfile,
  },
  "DELETE /settings/company/logo": {
    summary: "Remove the logo",
  },
} satisfies Contracts;
