import { inTransaction } from "../../../core/context.ts";
import { anyone } from "../../../core/requirements.ts";
import { readSetting, SIGN_IN_POLICY } from "../../../core/settings.ts";
import { route } from "../../../http/route.ts";
import type { Feature } from "../../feature.ts";
import { linkExpired, redeemLink, startSession } from "../../identity/index.ts";
import { isEmpty, setUpCompany } from "./set-up-company.ts";

const status = route("GET /setup", {
  takes: anyone("the sign-in page needs it"),
  handle: (context) => ({
    needed: isEmpty(context),
    language: context.workspace.company.language,
    minPasswordLength: readSetting(context.workspace, SIGN_IN_POLICY).minPasswordLength,
  }),
});

const setUp = route("POST /setup", {
  takes: anyone("the token is the proof"),
  async handle(context, { body: { token, sample, company, name, email, password, ...conventions }, http }) {
    if (!isEmpty(context)) throw linkExpired();
    const { administratorId, signIns } = await inTransaction(context, async (open) => {
      await redeemLink(open.db, token);
      return setUpCompany(open, {
        administrator: { name, email, password },
        sample,
        company: { name: company, ...conventions },
      });
    });
    if (administratorId) await startSession(context, administratorId, http);
    return { signIns };
  },
});

export const feature: Feature = { routes: [status, setUp] };
