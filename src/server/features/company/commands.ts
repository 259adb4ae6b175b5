import { createHash } from "node:crypto";
import { sql } from "kysely";
import type { CompanyChange, CompanyProfile } from "../../../model/api/company.ts";
import { audit } from "../../core/audit.ts";
import { changeSettings } from "../../core/change-settings.ts";
import type { Context } from "../../core/context.ts";
import { badInput, type Problem } from "../../core/problem.ts";
import { COMPANY, type Company, writeSetting } from "../../core/settings.ts";

const EXPECTED = {
  timeZone: "a time zone such as Asia/Tokyo",
  currency: "a currency code such as JPY",
  phoneRegion: "a country code such as JP",
};

function unknown(field: keyof typeof EXPECTED): Problem {
  return badInput([{ field, code: "not-on-the-list", message: `${field} must be ${EXPECTED[field]}` }]);
}

export function describeCompany(company: Company): CompanyProfile {
  return { ...company, logo: company.logo && createHash("sha256").update(company.logo).digest("hex").slice(0, 16) };
}

/** The database has to know the zone as well, and by a full name: it reads abbreviations in its own way. */
async function zoneName({ db }: Context, given: string): Promise<string> {
  const resolved = new Intl.DateTimeFormat("en", { timeZone: given }).resolvedOptions().timeZone;
  const { rows } = await sql<{ name: string }>`
    select name from pg_timezone_names where lower(name) = lower(${given}) or name = ${resolved}
    order by lower(name) = lower(${given}) desc`.execute(db);
  if (!rows[0]) throw unknown("timeZone");
  return rows[0].name;
}

export async function checkedChange(context: Context, change: CompanyChange): Promise<CompanyChange> {
  const { currency, phoneRegion, timeZone } = change;
  if (currency !== undefined && !Intl.supportedValuesOf("currency").includes(currency)) throw unknown("currency");
  if (phoneRegion !== undefined) {
    const { isSupportedCountry } = await import("libphonenumber-js");
    if (!isSupportedCountry(phoneRegion)) throw unknown("phoneRegion");
  }
  if (timeZone === undefined || timeZone === context.workspace.company.timeZone) return change;
  return { ...change, timeZone: await zoneName(context, timeZone) };
}

export async function changeCompany(context: Context, change: Partial<Company>): Promise<CompanyProfile> {
  const { after } = await changeSettings(context, async (open) => {
    const { company } = open.workspace;
    const fields = (Object.keys(change) as (keyof Company)[]).filter((key) => change[key] !== company[key]);
    await writeSetting(open.db, COMPANY, { ...company, ...change });
    await audit(open, { action: "company-profile.edit", fields });
  });
  return describeCompany(after.company);
}
