import { z } from "zod";
import { ById, collection } from "../../../../model/api/common.ts";
import { NewTemplate, Template, TemplateChange } from "../../../../model/api/messaging/templates.ts";
import { ByMenu } from "../../../../model/api/records/records.ts";
import { signedIn } from "../../../core/requirements.ts";
import { route } from "../../../http/route.ts";
import { DOCX_LIMIT, DOCX_TYPE } from "../../../lib/docx/package.ts";
import type { Feature } from "../../feature.ts";
import { addTemplate, changeTemplate, deleteTemplate } from "./commands.ts";
import { findTemplate, listTemplates, readTemplateFile, requireUse } from "./queries.ts";

const takes = signedIn("a template holds no record: one's own takes Document or Email, the company's Customize");

const list = route({
  method: "GET",
  path: "/templates",
  summary: "List a menu's document and mail templates: the company's and the caller's own",
  takes,
  query: ByMenu,
  response: collection(Template),
  handle: async (context, { query }) => ({ items: await listTemplates(context, query.menu) }),
});

const add = route({
  method: "POST",
  path: "/templates",
  summary: "Add a template for a PDF or for mail",
  takes,
  body: NewTemplate,
  response: Template,
  status: 201,
  handle: (context, { body }) => addTemplate(context, body),
});

const upload = route({
  method: "POST",
  path: "/templates/docx",
  summary: "Add a DOCX template of up to 5 MB",
  takes,
  query: NewTemplate.pick({ menu: true, name: true, language: true }).extend({ shared: z.stringbool().optional() }),
  body: "file",
  bodyLimit: DOCX_LIMIT,
  response: Template,
  status: 201,
  handle: (context, { query, body }) => addTemplate(context, { ...query, kind: "docx", file: body }),
});

const change = route({
  method: "PATCH",
  path: "/templates/:id",
  summary: "Change a template",
  takes,
  params: ById,
  body: TemplateChange,
  response: Template,
  handle: (context, { params, body }) => changeTemplate(context, params.id, body),
});

const download = route({
  method: "GET",
  path: "/templates/:id/file",
  summary: "Download a DOCX template, with its tags as they are",
  takes,
  params: ById,
  response: "file",
  async handle(context, { params }) {
    const template = await findTemplate(context, params.id);
    if (template.shared) requireUse(context, template.menu, template.kind);
    return { filename: `${template.name}.docx`, type: DOCX_TYPE, body: await readTemplateFile(context, template) };
  },
});

const replace = route({
  method: "PUT",
  path: "/templates/:id/file",
  summary: "Replace the file of a DOCX template",
  takes,
  params: ById,
  body: "file",
  bodyLimit: DOCX_LIMIT,
  response: Template,
  handle: (context, { params, body }) => changeTemplate(context, params.id, { file: body }),
});

const remove = route({
  method: "DELETE",
  path: "/templates/:id",
  summary: "Delete a template",
  takes,
  params: ById,
  handle: (context, { params }) => deleteTemplate(context, params.id),
});

export const feature: Feature = { routes: [list, add, upload, change, download, replace, remove] };
