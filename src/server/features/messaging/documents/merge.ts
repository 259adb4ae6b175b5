import type { DocumentPreview, Template } from "../../../../model/api/messaging/templates.ts";
import type { RecordView } from "../../../../model/api/records/records.ts";
import { type Block, LOGO_TAG, layOut } from "../../../../model/document-layout.ts";
import { findTag, tagNames } from "../../../../model/tags.ts";
import type { Context } from "../../../core/context.ts";
import { notFound } from "../../../core/problem.ts";
import { readRecord } from "../../../guard/index.ts";
import { openDocx, paragraphsOf } from "../../../lib/docx/fill.ts";
import { DOCX_TYPE, pack } from "../../../lib/docx/package.ts";
import { type Logo, loadLogo } from "../../../lib/logo.ts";
import { loadFonts, printable } from "../../../lib/pdf/font.ts";
import { drawPdf } from "../../../lib/pdf/write.ts";
import { type Filling, fill } from "../tags/fill.ts";
import { checkLength, warningsOf, writeOut } from "../tags/write.ts";
import { findTemplate, readTemplateFile, storingMenu } from "../templates/queries.ts";

const NAME_LENGTH = 120;

/** A template filled in for one record. The file is only made when it is asked for. */
export interface Merged {
  record: RecordView;
  template: Template;
  filling: Filling;
  filename: string;
  type: string;
  blocks: Block[];
  unprintable: string[];
  logo?: Logo;
  content(): Promise<Buffer>;
}

export async function findDocumentTemplate(context: Context, menu: string, id: string): Promise<Template> {
  const template = await findTemplate(context, id);
  if (template.kind === "mail" || template.menu !== storingMenu(context, menu)) throw notFound("template");
  return template;
}

/** Requires Document on the record. The caller audits what it does with the result. */
export async function mergeDocument(context: Context, menu: string, id: string, templateId: string): Promise<Merged> {
  const { company } = context.workspace;
  const record = await readRecord(context, menu, id, "document");
  const template = await findDocumentTemplate(context, menu, templateId);
  const docx = template.kind === "docx" ? await openDocx(await readTemplateFile(context, template)) : undefined;
  const names = docx?.names ?? tagNames(template.body);
  const filling = await fill(context, record, names, template);
  checkLength(filling, names);
  const logo =
    company.logo && names.includes(LOGO_TAG) ? await loadLogo(Buffer.from(company.logo, "base64")) : undefined;
  const title = [template.name, record.title].filter(Boolean).join(" - ").slice(0, NAME_LENGTH).toWellFormed();
  const filename = `${title.replace(/[\p{Cc}/\\:*?"<>|]/gu, "_")}.${template.kind}`;
  const merged = { record, template, filling, filename, logo };

  if (docx) {
    const parts = docx.fill((name) => filling.get(name)?.text ?? "", logo);
    return {
      ...merged,
      type: DOCX_TYPE,
      blocks: paragraphsOf(parts),
      unprintable: [],
      content: async () => pack(parts),
    };
  }
  const [fonts, lacking] = [await loadFonts(), new Set<string>()];
  const blocks = layOut(template.body, (text) => printable(fonts, writeOut(text, filling), lacking));
  const content = (): Promise<Buffer> =>
    drawPdf(blocks, { title, author: company.name, language: template.language, logo });
  return { ...merged, type: "application/pdf", blocks, unprintable: [...lacking], content };
}

export function previewOf({ workspace }: Context, merged: Merged): DocumentPreview {
  const { record, filling, filename, blocks, unprintable, logo } = merged;
  const isSensitive = (name: string): boolean => {
    const tag = findTag(workspace.catalog, record.menu, name);
    if (typeof tag !== "object" || !filling.get(name)?.text) return false;
    return (
      tag.links.length > 0 || (typeof tag.read === "object" && Boolean(tag.read.protected || tag.read.type === "link"))
    );
  };
  return {
    filename,
    blocks,
    warnings: warningsOf([filling]),
    unprintable,
    sensitive: [...filling.keys()].filter(isSensitive),
    logo: logo ? `data:image/${logo.format};base64,${workspace.company.logo}` : null,
  };
}
