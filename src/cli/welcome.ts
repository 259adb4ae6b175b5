import { isEmailAddress } from "../model/field-types/text.ts";
import { changeSettings } from "../server/core/change-settings.ts";
import { type PublicContext, publicContext } from "../server/core/context.ts";
import { Problem } from "../server/core/problem.ts";
import type { Services } from "../server/core/services.ts";
import { StartupError } from "../server/db/startup-error.ts";
import { addFirstAdministrator, isEmpty, issueSetupLink } from "../server/features/setup/first-administrator.ts";

async function addAdministratorFromEnvironment(context: PublicContext, email = "", password = ""): Promise<void> {
  if (!isEmailAddress(email)) throw new StartupError("SEKISHO_ADMIN_EMAIL must be an email address.");
  const timeZone = Intl.DateTimeFormat().resolvedOptions().timeZone;
  try {
    await changeSettings(context, async (open) => {
      // Another server that started at the same moment may have been quicker.
      if (isEmpty(open)) await addFirstAdministrator(open, { name: "Administrator", email, password }, { timeZone });
    });
  } catch (error) {
    throw error instanceof Problem ? new StartupError(`SEKISHO_ADMIN_PASSWORD: ${error.message}`) : error;
  }
}

/** Gives an empty database its way in, and returns what to tell the person at the terminal. */
export async function welcome(services: Services, _demo: boolean): Promise<string[]> {
  const context = await publicContext(services);
  if (!isEmpty(context)) return [];
  const { SEKISHO_ADMIN_EMAIL: email, SEKISHO_ADMIN_PASSWORD: password } = process.env;
  if (!email && !password) return [`Set up your company with this one-time link: ${await issueSetupLink(context)}`];
  await addAdministratorFromEnvironment(context, email, password);
  return [];
}
