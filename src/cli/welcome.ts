import type { NewUser } from "../model/api/identity/users.ts";
import type { SampleSignIn } from "../model/api/platform/setup.ts";
import { isEmailAddress } from "../model/field-types/text.ts";
import { isTimeZone } from "../model/time.ts";
import { publicContext } from "../server/core/context.ts";
import { Problem } from "../server/core/problem.ts";
import type { Services } from "../server/core/services.ts";
import { StartupError } from "../server/db/startup-error.ts";
import { isEmpty, issueSetupLink, setUpCompany } from "../server/features/platform/index.ts";

const ALREADY_FILLED =
  "This database already holds data, so no sample was loaded. `sekisho admin reset EMAIL --data DIR` gives a new password.";

function administratorFromEnvironment(): NewUser | undefined {
  const { SEKISHO_ADMIN_EMAIL: email = "", SEKISHO_ADMIN_PASSWORD: password = "" } = process.env;
  if (!email && !password) return undefined;
  if (!isEmailAddress(email)) throw new StartupError("SEKISHO_ADMIN_EMAIL must be an email address.");
  return { name: "Administrator", email, password };
}

/** An empty or unusual `TZ` gives no name, or one that nothing can be formatted in. */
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

/** Gives an empty database its way in, and returns what to tell the person at the terminal. */
export async function welcome(services: Services, sample: boolean): Promise<string[]> {
  const context = await publicContext(services);
  if (!isEmpty(context)) return sample ? [ALREADY_FILLED] : [];
  const administrator = administratorFromEnvironment();
  if (!administrator && !sample)
    return [`Set up your company with this one-time link: ${await issueSetupLink(context)}`];
  const company = { name: sample ? "Sample Agency" : "", timeZone: machineTimeZone() };
  try {
    return describeSignIns((await setUpCompany(context, { company, administrator, sample })).signIns);
  } catch (error) {
    if (!(error instanceof Problem)) throw error;
    // Another server that started at the same moment was quicker.
    if (error.code === "link-expired") return [];
    throw new StartupError(`The first administrator could not be created: ${error.message}`);
  }
}
