import type { NewUser } from "../model/api/identity/users.ts";
import type { SampleSignIn } from "../model/api/platform/setup.ts";
import { isEmailAddress } from "../model/field-types/text.ts";
import { isTimeZone } from "../model/time.ts";
import { publicContext } from "../server/core/context.ts";
import { Problem } from "../server/core/problem.ts";
import type { Services } from "../server/core/services.ts";
import { StartupError } from "../server/db/startup-error.ts";
import { isEmpty, issueSetupLink, setUpCompany } from "../server/features/platform/index.ts";

const SAMPLE_NOT_LOADED =
  "This database already holds data, so no sample was loaded. `sekisho admin reset EMAIL --data DIR` gives a new password.";

function administratorFromEnvironment(): NewUser | undefined {
  const { SEKISHO_ADMIN_EMAIL: email = "", SEKISHO_ADMIN_PASSWORD: password = "" } = process.env;
  if (!email && !password) return undefined;
  if (!isEmailAddress(email)) throw new StartupError("SEKISHO_ADMIN_EMAIL must be an email address.");
  return { name: "Administrator", email, password };
}

/** Falls back to UTC, because an empty or unusual `TZ` gives no zone name, or one that `Intl` rejects. */
function machineTimeZone(): string {
  const { timeZone } = Intl.DateTimeFormat().resolvedOptions();
  return timeZone && isTimeZone(timeZone) ? timeZone : "UTC";
}

function describeSignIns(signIns: SampleSignIn[]): string[] {
  const rows = signIns.map(
    ({ role, email, password, name }) => `  ${role.padEnd(14)} ${email.padEnd(30)} ${password}  ${name}`,
  );
  return rows.length > 0 ? ["The sample company's sign-ins, shown this once:", ...rows] : [];
}

/**
 * On an empty database, creates the first administrator, the sample company or a set-up link. Returns the lines to
 * print.
 */
export async function welcome(services: Services, sample: boolean): Promise<string[]> {
  const context = await publicContext(services);
  if (!isEmpty(context)) return sample ? [SAMPLE_NOT_LOADED] : [];
  const administrator = administratorFromEnvironment();
  if (!administrator && !sample)
    return [`Set up your company with this one-time link: ${await issueSetupLink(context)}`];
  const company = { name: sample ? "Sample Agency" : "", timeZone: machineTimeZone() };
  try {
    return describeSignIns((await setUpCompany(context, { company, administrator, sample })).signIns);
  } catch (error) {
    if (!(error instanceof Problem)) throw error;
    // Another server, started at the same moment, has already set the company up.
    if (error.code === "link-expired") return [];
    throw new StartupError(`The first administrator could not be created: ${error.message}`);
  }
}
