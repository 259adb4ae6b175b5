import { CompanyChange, CompanyProfile } from "../../../../model/api/platform/company.ts";
import { notFound } from "../../../core/problem.ts";
import { adminOnly } from "../../../core/requirements.ts";
import { route } from "../../../http/route.ts";
import type { Feature } from "../../feature.ts";
import { changeCompany, checkedChange, describeCompany } from "./commands.ts";
import { checkLogo, LOGO_LIMIT, logoKind } from "./logo.ts";

const takes = adminOnly("settings.company-profile");

const read = route({
  method: "GET",
  path: "/settings/company",
  summary: "Read the company profile",
  takes,
  response: CompanyProfile,
  handle: ({ workspace }) => describeCompany(workspace.company),
});

const change = route({
  method: "PATCH",
  path: "/settings/company",
  summary: "Change the company profile",
  takes,
  body: CompanyChange,
  response: CompanyProfile,
  handle: async (context, { body }) => changeCompany(context, await checkedChange(context, body)),
});

const readLogo = route({
  method: "GET",
  path: "/settings/company/logo",
  summary: "The company's logo",
  takes,
  response: "file",
  handle({ workspace: { company } }) {
    if (!company.logo) throw notFound("logo");
    const body = Buffer.from(company.logo, "base64");
    return { filename: `logo.${logoKind(body)}`, type: `image/${logoKind(body)}`, body, inline: true };
  },
});

const setLogo = route({
  method: "PUT",
  path: "/settings/company/logo",
  summary: "Set the logo: a PNG or JPEG of up to 1 MB and 2,000 pixels a side",
  takes,
  body: "file",
  bodyLimit: LOGO_LIMIT,
  response: CompanyProfile,
  handle(context, { body }) {
    checkLogo(body);
    return changeCompany(context, { logo: body.toString("base64") });
  },
});

const removeLogo = route({
  method: "DELETE",
  path: "/settings/company/logo",
  summary: "Remove the logo",
  takes,
  handle: (context) => changeCompany(context, { logo: null }),
});

export const feature: Feature = { routes: [read, change, readLogo, setLogo, removeLogo] };
