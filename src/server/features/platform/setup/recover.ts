import type { PasswordLink } from "../../../../model/api/identity/users.ts";
import { isEmailAddress } from "../../../../model/field-types/text.ts";
import { audit } from "../../../core/audit.ts";
import { changeSettings } from "../../../core/change-settings.ts";
import type { PublicContext } from "../../../core/context.ts";
import { badField } from "../../../core/problem.ts";
import {
  addUser,
  changeUser,
  dropTwoStep,
  endSessions,
  findByEmail,
  issuePasswordLink,
  LINK_HOURS,
  unlock,
} from "../../identity/index.ts";

/**
 * For `sekisho admin reset`. It checks no permission and has no route: whoever can open the database already has full
 * control.
 */
export async function recoverAdministrator(context: PublicContext, email: string): Promise<PasswordLink> {
  if (!isEmailAddress(email)) throw badField("email", "not-an-email");
  const { result } = await changeSettings(context, async (open) => {
    const id = (await findByEmail(open, email))?.id ?? (await addUser(open, { name: "Administrator", email }));
    await changeUser(open, id, { type: "admin", active: true, startDate: null, endDate: null });
    await dropTwoStep(open.db, id);
    await endSessions(open.db, id);
    await unlock(open.db, open.workspace, { id, email });
    await audit(open, { action: "user.recover", subject: id });
    return issuePasswordLink(open.db, id, open.services.config.publicUrl, LINK_HOURS.reset);
  });
  return result;
}
