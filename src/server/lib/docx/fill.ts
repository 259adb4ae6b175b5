import { randomUUID } from "node:crypto";
import type Docxtemplater from "docxtemplater";
import type PizZip from "pizzip";
import type { Catalog } from "../../../model/catalog.ts";
import { type Block, LOGO_TAG } from "../../../model/document-layout.ts";
import { writeTag } from "../../../model/tags.ts";
import { badInput, Problem } from "../../core/problem.ts";
import type { Logo } from "../pictures/logo.ts";
import { checkTags, tagFault } from "../tags.ts";
import { fillLinks, linkTagNames } from "./links.ts";
import { placeLogo } from "./logo.ts";
import { notDocx, type Parts, pack, unpack } from "./package.ts";
import { refuseActiveContent, refuseTooManyTags } from "./refusals.ts";
import { tidy } from "./tidy.ts";

const ENTITIES: Record<string, string> = { "&lt;": "<", "&gt;": ">", "&amp;": "&", "&quot;": '"', "&apos;": "'" };

interface TemplateError {
  properties?: { id?: string; xtag?: string; context?: string; errors?: TemplateError[] };
}

export interface DocxTemplate {
  /** What stands inside each tag, as often as it occurs. */
  names: string[];
  /** Can be called once. */
  fill(textOf: (name: string) => string, logo?: Logo): Parts;
}

function explain(error: unknown): Problem {
  if (error instanceof Problem) return error;
  const { properties } = error as TemplateError;
  const faults = (properties?.errors ?? [{ properties }]).flatMap(({ properties: { id = "", xtag, context } = {} }) => {
    if (xtag === undefined) return [];
    const isUnfinished = /^(unclosed|unopened|duplicate_\w+)_tag$/.test(id);
    return tagFault(
      "file",
      isUnfinished ? "broken-tag" : "unknown-tag",
      isUnfinished ? (context ?? xtag) : writeTag(xtag),
    );
  });
  return faults.length > 0 ? badInput(faults) : notDocx();
}

async function compile(parts: Parts): Promise<DocxTemplate> {
  const [{ default: Templater }, { default: Zip }] = await Promise.all([import("docxtemplater"), import("pizzip")]);
  const zip = new Zip();
  for (const [name, content] of parts) zip.file(name, content);
  const names = linkTagNames(parts);
  let document: Docxtemplater<PizZip>;
  let write = (_name: string): string => "";
  try {
    document = new Templater(zip, {
      delimiters: { start: "{{", end: "}}" },
      syntax: { changeDelimiterPrefix: null },
      linebreaks: true,
      stripInvalidXMLChars: true,
      errorLogging: false,
      parser(tag: string, { tag: part }: { tag?: { module?: string; raw?: string } } = {}) {
        // Loops and raw XML keep their prefix, so that they are refused as unknown tags.
        const name = (part?.module ? (part.raw ?? `@${tag}`) : tag).trim();
        names.push(name);
        return { get: () => write(name) };
      },
    });
  } catch (error) {
    throw explain(error);
  }
  return {
    names,
    fill(textOf, logo) {
      const logoMark = logo ? randomUUID() : "";
      write = (name) => (name === LOGO_TAG ? logoMark : textOf(name));
      const files = Object.values(document.render().getZip().files).filter((file) => !file.dir);
      const filled = new Map(files.map((file) => [file.name, file.asNodeBuffer()]));
      fillLinks(filled, textOf);
      if (logo) placeLogo(filled, logoMark, logo);
      return filled;
    },
  };
}

export function openDocx(file: Buffer): Promise<DocxTemplate> {
  return compile(tidy(unpack(file)));
}

/** Refuses an upload that could not make a document. It is stored packed anew, with only what was checked. */
export async function checkDocx(catalog: Catalog, menu: string, file: Buffer): Promise<Buffer> {
  const parts = tidy(unpack(file));
  refuseActiveContent(parts);
  refuseTooManyTags(parts);
  const template = await compile(parts);
  checkTags(catalog, menu, template.names.map(writeTag).join(" "), "file");
  try {
    template.fill(() => "");
  } catch (error) {
    throw explain(error);
  }
  return pack(parts);
}

/** The words of a document, paragraph by paragraph, for a preview. */
export function paragraphsOf(parts: Parts): Block[] {
  const named = (pattern: RegExp): string[] =>
    [...parts].flatMap(([name, xml]) => (pattern.test(name) ? [xml.toString()] : []));
  const xml = [/^word\/header\d*\.xml$/, /^word\/document\d*\.xml$/, /^word\/footer\d*\.xml$/].flatMap(named).join("");
  return xml.split("</w:p>").map((paragraph) => {
    const pieces = [...paragraph.matchAll(/<w:t(?: [^<>]*)?>([^<]*)|<w:br\/>/g)].map(([, text = "\n"]) => text);
    return { kind: "text", text: pieces.join("").replace(/&\w+;/g, (entity) => ENTITIES[entity] ?? entity) };
  });
}
