import { Unzip, UnzipInflate, zipSync } from "fflate";
import { Problem } from "../../core/problem.ts";

export const DOCX_TYPE = "application/vnd.openxmlformats-officedocument.wordprocessingml.document";
export const CONTENT_TYPES = "[Content_Types].xml";

const MEGABYTE = 2 ** 20;
export const DOCX_LIMIT = 5 * MEGABYTE;
const UNPACKED_LIMIT = 20 * MEGABYTE;
/** Pictures are only copied, but the text is parsed for every document. */
const TEXT_LIMIT = 2 * MEGABYTE;
const MOST_PARTS = 500;
const MOST_TAGS = 1000;
/** Deflate expands about a thousandfold at most, so no slice goes far past the limit. */
const SLICE = 4096;

const ACTIVE_TYPE = /macroEnabled|vbaProject|activeX|oleObject/i;
const ACTIVE_FIELD = /^\s*(DDE|DDEAUTO|INCLUDE\w*|IMPORT|LINK)\b/i;

/** The files inside a DOCX, by name. */
export type Parts = Map<string, Buffer>;

export function notDocx(): Problem {
  return new Problem(400, "not-docx", "This is not a DOCX file that can be read. Save it from Word as .docx.");
}

function tooLarge(): Problem {
  const limits = { megabytes: UNPACKED_LIMIT / MEGABYTE, text: TEXT_LIMIT / MEGABYTE, parts: MOST_PARTS };
  const detail = `Unpacked, a template may have ${limits.megabytes} MB in ${MOST_PARTS} parts, ${limits.text} MB of it text.`;
  return new Problem(413, "docx-too-large", detail, limits);
}

function isXml(name: string): boolean {
  return /\.(xml|rels)$/i.test(name);
}

/** Counts the bytes that really come out, since the sizes that an archive states can be false. */
export function unpack(file: Buffer): Parts {
  const parts: Parts = new Map();
  const size = { parts: 0, all: 0, text: 0 };
  const unzip = new Unzip((entry) => {
    if (++size.parts > MOST_PARTS) throw tooLarge();
    const chunks: Uint8Array[] = [];
    entry.ondata = (error, chunk, isLast) => {
      if (error) throw error;
      size.all += chunk.length;
      if (!/^word\/(media|fonts)\//.test(entry.name) || isXml(entry.name)) size.text += chunk.length;
      if (size.all > UNPACKED_LIMIT || size.text > TEXT_LIMIT) throw tooLarge();
      chunks.push(chunk);
      if (isLast && !entry.name.endsWith("/")) parts.set(entry.name, Buffer.concat(chunks));
    };
    entry.start();
  });
  unzip.register(UnzipInflate);
  try {
    for (let at = 0; at < file.length; at += SLICE)
      unzip.push(file.subarray(at, at + SLICE), at + SLICE >= file.length);
  } catch (error) {
    throw error instanceof Problem ? error : notDocx();
  }
  if (!parts.get(CONTENT_TYPES)?.includes("/word/")) throw notDocx();
  return parts;
}

export function pack(parts: Parts): Buffer {
  return Buffer.from(zipSync(Object.fromEntries(parts)));
}

/** Counted by their braces, before the slow work of finding them among Word's runs. */
export function refuseTooManyTags(parts: Parts): void {
  const text = [...parts].map(([name, content]) => (isXml(name) ? content.toString().replace(/<[^<>]*>/g, "") : ""));
  if ((text.join("").match(/[{}]/g)?.length ?? 0) <= 4 * MOST_TAGS) return;
  throw new Problem(413, "too-many-tags", `A template may have ${MOST_TAGS} tags.`, { limit: MOST_TAGS });
}

/** Word spreads one field's instruction over any number of runs. */
function fieldInstructions(xml: string): string[] {
  const simple = [...xml.matchAll(/\bw:instr=["']([^"']*)/g)].map(([, instruction = ""]) => instruction);
  const complex = xml
    .split(/<w:fldChar\b/)
    .map((span) => span.match(/(?<=<w:instrText\b[^<>]{0,40}>)[^<]*/g)?.join("") ?? "");
  return [...simple, ...complex];
}

function fetchesFromOutside(xml: string): boolean {
  const relationships = xml.match(/<Relationship\b[^<>]*>/g) ?? [];
  // Word notes the template that a file was begun from, as a path on its author's own disk.
  const isHarmless = (each: string): boolean =>
    /\/hyperlink["']/.test(each) ||
    (/\/attachedTemplate["']/.test(each) && /Target="(file:\/\/\/[A-Z]:|\w+\.dot)/.test(each));
  return relationships.some((each) => /TargetMode\s*=\s*["']External/.test(each) && !isHarmless(each));
}

/** Refuses what Word would run or fetch on the machine of whoever opens a document. */
export function refuseActiveContent(parts: Parts): void {
  for (const [part, content] of parts) {
    const xml = isXml(part) ? content.toString() : "";
    const isActive =
      ACTIVE_TYPE.test(part === CONTENT_TYPES ? xml : part) ||
      fetchesFromOutside(xml) ||
      fieldInstructions(xml).some((instruction) => ACTIVE_FIELD.test(instruction));
    if (isActive) {
      throw new Problem(400, "docx-active", `The file has macros, embedded objects or linked files (${part}).`, {
        part,
      });
    }
  }
}
