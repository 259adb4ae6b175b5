import { notFound } from "../../../core/problem.ts";
import { adminOnly } from "../../../core/requirements.ts";
import { route } from "../../../http/route.ts";
import type { Feature } from "../../feature.ts";
import { changeCompany, checkedChange, describeCompany } from "./commands.ts";
import { checkLogo, LOGO_LIMIT, logoKind } from "./logo.ts";

const takes = adminOnly("settings.company-profile");

const read = route("GET /settings/company", {
  takes,
  handle: ({ workspace }) => describeCompany(workspace.company),
});

const change = route("PATCH /settings/company", {
  takes,
  handle: async (context, { body }) => changeCompany(context, await checkedChange(context, body)),
});

const readLogo = route("GET /settings/company/logo", {
  takes,
  handle({ workspace: { company } }) {
    if (!company.logo) throw notFound("logo");
    const body = Buffer.from(company.logo, "base64");
    return { filename: `logo.${logoKind(body)}`, type: `image/${logoKind(body)}`, body, inline: true };
  },
});

const setLogo = route("PUT /settings/company/logo", {
  takes,
  bodyLimit: LOGO_LIMIT,
  handle(context, { body }) {
    checkLogo(body);
    return changeCompany(context, { logo: body.toString("base64") });
  },
});

const removeLogo = route("DELETE /settings/company/logo", {
  takes,
  handle: (context) => changeCompany(context, { logo: null }),
});

export const feature: Feature = { routes: [read, change, readLogo, setLogo, removeLogo] };
