import type { DocumentPreview, Template } from "../../../../model/api/messaging/templates.ts";
import type { RecordView } from "../../../../model/api/records/records.ts";
import { type Block, LOGO_TAG, layOut } from "../../../../model/document-layout.ts";
import { tagNames } from "../../../../model/tags.ts";
import type { Context } from "../../../core/context.ts";
import { notFound } from "../../../core/problem.ts";
import { joinTitle, readRecord, readTitleParts, type TitlePart } from "../../../guard/index.ts";
import { type DocxTemplate, openDocx, paragraphsOf } from "../../../lib/docx/fill.ts";
import { DOCX_TYPE, pack } from "../../../lib/docx/package.ts";
import { loadFonts, printable } from "../../../lib/pdf/font.ts";
import { drawPdf } from "../../../lib/pdf/write.ts";
import { type Logo, loadLogo } from "../../../lib/pictures/logo.ts";
import { type Filling, fill } from "../tags/fill.ts";
import { checkLength, originsOf, sensitiveTags, warningsOf, writeOut } from "../tags/write.ts";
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

/** The names inside a template's tags, and its Word file if it has one. */
export async function openTemplate(
  context: Context,
  template: Template,
): Promise<{ names: string[]; docx?: DocxTemplate }> {
  const docx = template.kind === "docx" ? await openDocx(await readTemplateFile(context, template)) : undefined;
  return { names: docx?.names ?? tagNames(template.body), docx };
}

export function fileNameOf({ name, kind }: Template, title = ""): string {
  const stem = [name, title].filter(Boolean).join(" - ").slice(0, NAME_LENGTH).toWellFormed();
  return `${stem.replace(/[\p{Cc}/\\:*?"<>|]/gu, "_")}.${kind}`;
}

/** As much of the record's title as the document itself shows. A protected value stays inside the document. */
async function shownTitle(context: Context, { id }: RecordView, filling: Filling): Promise<string> {
  const shown = originsOf(filling);
  const parts = (await readTitleParts(context, [id])).get(id) ?? [];
  const isShown = (part: TitlePart): boolean =>
    shown.some((origin) => origin.id === part.id && origin.field?.key === part.field.key);
  return joinTitle(parts.filter((part) => !part.field.protected && isShown(part)));
}

/** A PDF's lines as they will be printed, and the characters that had to be replaced in them. */
export async function layOutPdf({ body }: Template, filling: Filling): Promise<Pick<Merged, "blocks" | "unprintable">> {
  const [fonts, lacking] = [await loadFonts(), new Set<string>()];
  const blocks = layOut(body, (text) => printable(fonts, writeOut(text, filling), lacking));
  return { blocks, unprintable: [...lacking] };
}

/** Requires Document on the record. The caller audits what it does with the result. */
export async function mergeDocument(context: Context, menu: string, id: string, templateId: string): Promise<Merged> {
  const { company } = context.workspace;
  const record = await readRecord(context, menu, id, "document");
  const template = await findDocumentTemplate(context, menu, templateId);
  const { names, docx } = await openTemplate(context, template);
  const filling = await fill(context, record, names, template);
  checkLength(filling, names);
  const logo =
    company.logo && names.includes(LOGO_TAG) ? await loadLogo(Buffer.from(company.logo, "base64")) : undefined;
  const filename = fileNameOf(template, await shownTitle(context, record, filling));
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
  const { blocks, unprintable } = await layOutPdf(template, filling);
  const content = (): Promise<Buffer> =>
    drawPdf(blocks, { title: template.name, author: company.name, language: template.language, logo });
  return { ...merged, type: "application/pdf", blocks, unprintable, content };
}

export function previewOf(merged: Merged): DocumentPreview {
  const { record, filling, filename, blocks, unprintable, logo } = merged;
  return {
    filename,
    blocks,
    warnings: warningsOf([filling]),
    unprintable,
    sensitive: sensitiveTags(record, filling),
    logo: logo ? `data:image/${logo.format};base64,${logo.content.toString("base64")}` : null,
  };
}
