import type { NewUser } from "../../../../model/api/identity/users.ts";
import type { CompanyChange } from "../../../../model/api/platform/company.ts";
import type { SampleSignIn } from "../../../../model/api/platform/setup.ts";
import { changeSettings } from "../../../core/change-settings.ts";
import { inTransaction, type PublicContext } from "../../../core/context.ts";
import { COMPANY, writeSetting } from "../../../core/settings.ts";
import { linkExpired } from "../../identity/index.ts";
import { checkedChange } from "../company/commands.ts";
import { addFirstAdministrator, isEmpty } from "./first-administrator.ts";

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
