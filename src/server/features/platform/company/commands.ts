import { createHash } from "node:crypto";
import { sql } from "kysely";
import type { CompanyChange, CompanyProfile } from "../../../../model/api/platform/company.ts";
import { canonicalZone, isTimeZone } from "../../../../model/time.ts";
import { audit } from "../../../core/audit.ts";
import { changeSettings } from "../../../core/change-settings.ts";
import type { Context, PublicContext } from "../../../core/context.ts";
import { badInput, type Problem } from "../../../core/problem.ts";
import { COMPANY, type Company, writeSetting } from "../../../core/settings.ts";

const EXPECTED = {
  timeZone: "a time zone such as Asia/Tokyo",
  currency: "a currency code such as JPY",
  phoneRegion: "a country code such as JP",
};

function unknown(field: keyof typeof EXPECTED): Problem {
  return badInput([{ field, code: "not-on-the-list", message: `${field} must be ${EXPECTED[field]}` }]);
}

/** The company's profile for the API. The logo is replaced by a short hash, which changes when the logo does. */
export function describeCompany(company: Company): CompanyProfile {
  return { ...company, logo: company.logo && createHash("sha256").update(company.logo).digest("hex").slice(0, 16) };
}

/**
 * Finds the name under which PostgreSQL knows the zone. It may know only one of the aliases: Asia/Kolkata, but not
 * Asia/Calcutta.
 */
async function zoneName({ db }: PublicContext, given: string): Promise<string> {
  const { rows } = await sql<{ name: string }>`select name from pg_timezone_names order by name`.execute(db);
  const names = rows.map(({ name }) => name);
  const wanted = canonicalZone(given);
  const found =
    names.find((name) => name.toLowerCase() === given.toLowerCase()) ??
    names.find((name) => name === wanted) ??
    names.find((name) => isTimeZone(name) && canonicalZone(name) === wanted);
  if (!found) throw unknown("timeZone");
  return found;
}

/** Validates a change's currency, phone region and time zone, and spells the zone as PostgreSQL does. */
export async function checkedChange(context: PublicContext, change: CompanyChange): Promise<CompanyChange> {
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
