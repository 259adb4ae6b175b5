import { zipSync } from "fflate";
import { Problem } from "../../core/problem.ts";
import { zipEntries } from "../zip.ts";

export const DOCX_TYPE = "application/vnd.openxmlformats-officedocument.wordprocessingml.document";
export const CONTENT_TYPES = "[Content_Types].xml";

const MEGABYTE = 2 ** 20;
export const DOCX_LIMIT = 5 * MEGABYTE;
const UNPACKED_LIMIT = 20 * MEGABYTE;
/** Pictures are only copied, but the text is parsed for every document. */
const TEXT_LIMIT = 2 * MEGABYTE;
const MAX_PARTS = 500;

/** The files inside a DOCX, by name. */
export type Parts = Map<string, Buffer>;

export function notDocx(): Problem {
  return new Problem(400, "not-docx", "This is not a DOCX file that can be read. Save it from Word as .docx.");
}

function tooLarge(): Problem {
  const limits = { megabytes: UNPACKED_LIMIT / MEGABYTE, text: TEXT_LIMIT / MEGABYTE, parts: MAX_PARTS };
  const detail = `Unpacked, a template may have ${limits.megabytes} MB in ${MAX_PARTS} parts, ${limits.text} MB of it text.`;
  return new Problem(413, "docx-too-large", detail, limits);
}

export function isXml(name: string): boolean {
  return /\.(xml|rels)$/i.test(name);
}

/** Counts the bytes that really come out, since the sizes that an archive states can be false. */
export function unpack(file: Buffer): Parts {
  const parts: Parts = new Map();
  const size = { parts: 0, all: 0, text: 0 };
  try {
    for (const { name, read } of zipEntries(file)) {
      const isText = !/^word\/(media|fonts)\//.test(name) || isXml(name);
      const content = read(Math.min(UNPACKED_LIMIT - size.all, isText ? TEXT_LIMIT - size.text : UNPACKED_LIMIT));
      if (!content || ++size.parts > MAX_PARTS) throw tooLarge();
      size.all += content.length;
      if (isText) size.text += content.length;
      if (!name.endsWith("/")) parts.set(name, content);
    }
  } catch (error) {
    throw error instanceof Problem ? error : notDocx();
  }
  if (!parts.get(CONTENT_TYPES)?.includes("/word/")) throw notDocx();
  return parts;
}

export function pack(parts: Parts): Buffer {
  return Buffer.from(zipSync(Object.fromEntries(parts)));
}
