import { unzipSync } from "fflate";
import { SaxesParser } from "saxes";
import { IMPORT_LIMITS } from "../../model/import/reading.ts";
import { Problem } from "../core/problem.ts";

const PIECE_BYTES = 256 * 1024;

export type Attributes = Record<string, string | undefined>;

/** Tags come without their namespace prefix, which differs from one program to the next. */
export interface XmlHandlers {
  open?(tag: string, attributes: Attributes): void;
  close?(tag: string): void;
  text?(text: string): void;
}

/** Walks one part of a workbook, and says whether it was there. */
export type ReadPart = (path: string, handlers: XmlHandlers) => boolean;

export function tooLargeUnpacked(): Problem {
  const megabytes = IMPORT_LIMITS.unpackedBytes / 2 ** 20;
  return new Problem(
    413,
    "too-large-unpacked",
    `Unpacked, the file is over ${megabytes} MB. Split it, or save it as CSV.`,
    {
      megabytes,
    },
  );
}

function walk(xml: Uint8Array, { open, close, text }: XmlHandlers): void {
  const parser = new SaxesParser({ position: false });
  const local = (name: string): string => name.slice(name.indexOf(":") + 1);
  if (open) parser.on("opentag", ({ name, attributes }) => open(local(name), attributes as Attributes));
  if (close) parser.on("closetag", ({ name }) => close(local(name)));
  if (text) for (const event of ["text", "cdata"] as const) parser.on(event, text);
  // One decoder for all pieces, so that a character that lies across two stays whole.
  const decoder = new TextDecoder(xml[0] === 0xff ? "utf-16le" : "utf-8", { fatal: true });
  for (let at = 0; at < xml.length; at += PIECE_BYTES) {
    parser.write(decoder.decode(xml.subarray(at, at + PIECE_BYTES), { stream: true }));
  }
  parser.close();
}

/** A part is unpacked into the room that it declares and no more, so the declared sizes are what the limit counts. */
export function openArchive(bytes: Uint8Array): ReadPart {
  let room = IMPORT_LIMITS.unpackedBytes;
  return (path, handlers) => {
    const [xml] = Object.values(
      unzipSync(bytes, {
        filter({ name, originalSize, size }) {
          if (name.replaceAll("\\", "/").toLowerCase() !== path.toLowerCase()) return false;
          room -= Math.max(originalSize, size);
          if (room < 0) throw tooLargeUnpacked();
          return true;
        },
      }),
    );
    if (xml) walk(xml, handlers);
    return xml !== undefined;
  };
}
