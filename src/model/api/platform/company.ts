import { z } from "zod";
import { LANGUAGES } from "../../language.ts";
import { Name, TimeZone } from "../common.ts";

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
