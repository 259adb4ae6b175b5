import type { NewUser } from "../../../../model/api/identity/users.ts";
import type { CompanyChange } from "../../../../model/api/platform/company.ts";
import type { SampleSignIn } from "../../../../model/api/platform/setup.ts";
import { changeSettings } from "../../../core/change-settings.ts";
import { inTransaction, type PublicContext } from "../../../core/context.ts";
import { COMPANY, type Company, writeSetting } from "../../../core/settings.ts";
import { hashToken, newToken } from "../../../core/tokens.ts";
import { addUser, linkExpired } from "../../identity/index.ts";
import { checkedChange } from "../company/commands.ts";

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

interface Setup {
  company: CompanyChange;
  /** Optional only with `sample`, because the sample company has its own administrator. */
  administrator?: NewUser;
  sample: boolean;
}

/** Sets up a new company in one transaction. Throws if the database already has a user. */
export function setUpCompany(
  context: PublicContext,
  { company, administrator, sample }: Setup,
): Promise<{ administratorId?: string; signIns: SampleSignIn[] }> {
  return inTransaction(context, async (transaction) => {
    const { result: administratorId } = await changeSettings(transaction, async (open) => {
      const checked = await checkedChange(open, company);
      if (administrator) return addFirstAdministrator(open, administrator, checked);
      if (!isEmpty(open)) throw linkExpired();
      await writeSetting(open.db, COMPANY, { ...open.workspace.company, ...checked });
      return undefined;
    });
    if (!sample) return { administratorId, signIns: [] };
    const { loadSampleCompany } = await import("./sample/load.ts");
    return { administratorId, signIns: await loadSampleCompany(transaction, administratorId) };
  });
}
