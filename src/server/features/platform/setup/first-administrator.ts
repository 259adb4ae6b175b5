import type { NewUser } from "../../../../model/api/identity/users.ts";
import type { PublicContext } from "../../../core/context.ts";
import { COMPANY, type Company, writeSetting } from "../../../core/settings.ts";
import { hashToken, newToken } from "../../../core/tokens.ts";
import { addUser, linkExpired } from "../../identity/index.ts";

const SETUP_LINK_LIFETIME = 24 * 3_600_000;

/** Whether the company has no users yet, and so still has to be set up. */
export function isEmpty({ workspace }: PublicContext): boolean {
  return workspace.users.size === 0;
}

/** The link with which whoever can read the server's output becomes its first administrator. */
export async function issueSetupLink({ db, services }: PublicContext): Promise<string> {
  const token = newToken();
  const expiresAt = new Date(Date.now() + SETUP_LINK_LIFETIME);
  await db
    .insertInto("passwordLinks")
    .values({ tokenHash: hashToken(token), userId: null, expiresAt })
    .execute();
  return `${services.config.publicUrl}/setup#${token}`;
}

/** Runs inside `changeSettings`, so only one of two attempts at once can succeed. */
export async function addFirstAdministrator(
  context: PublicContext,
  user: NewUser,
  company: Partial<Company>,
): Promise<string> {
  if (!isEmpty(context)) throw linkExpired();
  await context.db.deleteFrom("passwordLinks").where("userId", "is", null).execute();
  await writeSetting(context.db, COMPANY, { ...context.workspace.company, ...company });
  return addUser(context, { ...user, type: "admin" });
}
