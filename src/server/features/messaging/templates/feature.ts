import { signedIn } from "../../../core/requirements.ts";
import { route } from "../../../http/route.ts";
import { DOCX_LIMIT, DOCX_TYPE } from "../../../lib/docx/package.ts";
import type { Feature } from "../../feature.ts";
import { addTemplate, changeTemplate, deleteTemplate } from "./commands.ts";
import { findTemplate, listTemplates, readTemplateFile, requireUse } from "./queries.ts";

const takes = signedIn("a template holds no record: one's own takes Document or Email, the company's Customize");

const list = route("GET /templates", {
  takes,
  handle: async (context, { query }) => ({ items: await listTemplates(context, query.menu) }),
});

const add = route("POST /templates", {
  takes,
  handle: (context, { body }) => addTemplate(context, body),
});

const upload = route("POST /templates/docx", {
  takes,
  bodyLimit: DOCX_LIMIT,
  handle: (context, { query, body }) => addTemplate(context, { ...query, kind: "docx", file: body }),
});

const change = route("PATCH /templates/:id", {
  takes,
  handle: (context, { params, body }) => changeTemplate(context, params.id, body),
});

const download = route("GET /templates/:id/file", {
  takes,
  async handle(context, { params }) {
    const template = await findTemplate(context, params.id);
    if (template.shared) requireUse(context, template.menu, template.kind);
    return { filename: `${template.name}.docx`, type: DOCX_TYPE, body: await readTemplateFile(context, template) };
  },
});

const replace = route("PUT /templates/:id/file", {
  takes,
  bodyLimit: DOCX_LIMIT,
  handle: (context, { params, body }) => changeTemplate(context, params.id, { file: body }),
});

const remove = route("DELETE /templates/:id", {
  takes,
  handle: (context, { params }) => deleteTemplate(context, params.id),
});

export const feature: Feature = { routes: [list, add, upload, change, download, replace, remove] };
