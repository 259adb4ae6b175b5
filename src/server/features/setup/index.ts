import { z } from "zod";
import { EmailAddress, Name, TimeZone } from "../../../model/api/common.ts";
import { Password } from "../../../model/api/users.ts";
import { LANGUAGES } from "../../../model/language.ts";
import { changeSettings } from "../../core/change-settings.ts";
import { anyone } from "../../core/requirements.ts";
import { route } from "../../http/route.ts";
import type { Feature } from "../feature.ts";
import { linkExpired, redeemLink } from "../sessions/password-links.ts";
import { startSession } from "../sessions/sign-in.ts";
import { addFirstAdministrator, isEmpty } from "./first-administrator.ts";

const status = route({
  method: "GET",
  path: "/setup",
  summary: "Whether the company has been set up, and its language",
  takes: anyone("the sign-in page needs it"),
  response: z.object({ needed: z.boolean(), language: z.enum(LANGUAGES) }),
  handle: (context) => ({ needed: isEmpty(context), language: context.workspace.company.language }),
});

const setUp = route({
  method: "POST",
  path: "/setup",
  summary: "Create the company and its first administrator with the set-up link's token",
  takes: anyone("the token is the proof"),
  body: z.strictObject({
    token: z.string().max(200),
    company: Name,
    name: Name,
    email: EmailAddress,
    password: Password,
    language: z.enum(LANGUAGES).default("en"),
    timeZone: TimeZone.default("UTC"),
  }),
  async handle(context, { body: { token, company, language, timeZone, ...user }, http }) {
    if (!isEmpty(context)) throw linkExpired();
    const { result: id } = await changeSettings(context, async (open) => {
      await redeemLink(open.db, token);
      return addFirstAdministrator(open, user, { name: company, language, timeZone });
    });
    await startSession(context, id, http);
  },
});

export const feature: Feature = { routes: [status, setUp] };
