import { z } from "zod";
import { BLOCK_KINDS } from "../../document-layout.ts";
import { LANGUAGES } from "../../language.ts";
import { ById, collection, Id, Name, Version } from "../common.ts";
import type { Contracts } from "../contract.ts";
import { ByMenu } from "../records/records.ts";

export const Subject = z.string().trim().max(300);
export const Body = z.string().max(20_000);
export const Language = z.enum(LANGUAGES).describe("The language of the dates, amounts and choices filled in.");

export const Template = z.object({
  id: z.string(),
  version: z.int(),
  menu: z.string(),
  kind: z.enum(["pdf", "docx", "mail"]),
  name: z.string(),
  language: Language,
  shared: z.boolean().describe("Offered to everyone. Otherwise it is the caller's own."),
  subject: z.string(),
  body: z.string().describe("Empty for a DOCX template."),
});
export type Template = z.infer<typeof Template>;

export const NewTemplate = z.strictObject({
  menu: Id,
  kind: z.enum(["pdf", "mail"]),
  name: Name,
  language: Language.optional(),
  shared: z.boolean().optional(),
  subject: Subject.optional(),
  body: Body.min(1),
});
export type NewTemplate = z.infer<typeof NewTemplate>;

export const TemplateChange = NewTemplate.omit({ menu: true, kind: true }).extend({ version: Version }).partial();
export type TemplateChange = z.infer<typeof TemplateChange>;

/** A tag that came out empty: the user may not see it, or its field has been retired. */
export const TagWarning = z.object({ tag: z.string(), reason: z.enum(["hidden", "unknown", "deleted"]) });
export type TagWarning = z.infer<typeof TagWarning>;

export const DocumentPreview = z.object({
  filename: z.string(),
  blocks: z.array(z.object({ kind: z.enum(BLOCK_KINDS), text: z.string(), value: z.string().optional() })),
  warnings: z.array(TagWarning),
  unprintable: z.array(z.string()).describe("The characters that the PDF's font lacks."),
  sensitive: z.array(z.string()).describe("The tags that show more than Detail on this record does."),
  logo: z.string().nullable().describe("The company's logo as a data address, if the document has it."),
});
export type DocumentPreview = z.infer<typeof DocumentPreview>;

export const templateContracts = {
  "GET /templates": {
    summary: "List a menu's document and mail templates: the company's and the caller's own",
    query: ByMenu,
    response: collection(Template),
  },
  "POST /templates": {
    summary: "Add a template for a PDF or for mail",
    body: NewTemplate,
    response: Template,
    status: 201,
  },
  "POST /templates/docx": {
    summary: "Add a DOCX template of up to 5 MB",
    query: NewTemplate.pick({ menu: true, name: true, language: true }).extend({ shared: z.stringbool().optional() }),
    body: "file",
    response: Template,
    status: 201,
  },
  "PATCH /templates/:id": {
    summary: "Change a template",
    params: ById,
    body: TemplateChange,
    response: Template,
  },
  "GET /templates/:id/file": {
    summary: "Download a DOCX template, with its tags as they are",
    params: ById,
    response: "file",
  },
  "PUT /templates/:id/file": {
    summary: "Replace the file of a DOCX template",
    params: ById,
    body: "file",
    response: Template,
  },
  "DELETE /templates/:id": {
    summary: "Delete a template",
    params: ById,
  },
} satisfies Contracts;
